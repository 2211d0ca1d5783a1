//! `bh check` and `bh eval`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum, ValueHint};

use super::console::Console;
use super::{Exit, files};
use crate::render::text;
use crate::spec::{self, Report, Role, Verdict};
use crate::syntax::MAX_FILE_BYTES;
use crate::term::Limits;

#[derive(Args)]
pub(super) struct Check {
    /// The .bh files to run; `-` is standard input
    #[arg(required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,
    /// Leave out the trees
    #[arg(short, long)]
    quiet: bool,
    /// The form of the output
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// Results and trees for reading
    Text,
}

impl Check {
    pub(super) fn run(self, console: &mut Console) -> Exit {
        let exits = self.files.iter().map(|path| match files::run(path, console) {
            Ok(report) => self.print(&report, console),
            Err(exit) => exit,
        });
        exits.max().unwrap_or(Exit::Holds)
    }

    fn print(&self, report: &Report, console: &mut Console) -> Exit {
        let style = console.style;
        match self.format {
            Format::Text => {
                console.print(|out| text::results(out, report, style, self.quiet));
                let exit = console.report(report);
                console.say(text::summary(report));
                exit
            }
        }
    }
}

#[derive(Args)]
pub(super) struct Eval {
    /// An expression such as 'omega * 2 + 1', a claim, or statements; `-` is standard input
    #[arg(value_name = "EXPR")]
    text: String,
}

impl Eval {
    pub(super) fn run(self, console: &mut Console) -> Exit {
        let (name, bytes) = match self.text.as_str() {
            "-" => ("<stdin>", files::read(Path::new("-"), MAX_FILE_BYTES, console)),
            _ => ("<argument>", Ok(self.text.into_bytes())),
        };
        let report = match bytes {
            Ok(bytes) => spec::run_query(name, &bytes, Limits::default()),
            Err(exit) => return exit,
        };
        let style = console.style;
        let mut printed = false;
        for checked in &report.statements {
            console.print(|out| text::result(out, &report, checked, style, false));
            if checked.role == Role::Assertion {
                console.say(match checked.verdict {
                    Verdict::Holds => "true",
                    Verdict::Fails(_) => "false",
                    Verdict::Undecided(_) => "undecided",
                });
            }
            printed |= checked.role != Role::Definition;
        }
        match console.report(&report) {
            Exit::Holds if !printed => console.error(
                "there is nothing to evaluate",
                Some("end with an expression, or with `show NAME`"),
            ),
            exit => exit,
        }
    }
}
