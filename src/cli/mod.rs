//! The command line. Nothing else in the crate prints or exits.

mod check;
mod console;
mod export;
mod files;
mod format;
mod replay;
mod verify;
mod view;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::spec::Status;
use crate::stack::with_deep_stack;
use console::Console;

const AFTER_HELP: &str = "\
Examples:
  bh eval 'omega * 2 + omega^2'
  bh check examples/collapse.bh
  bh verify examples/collapse.bh

Exit status:
  0  everything holds
  1  a claim fails or is undecided, or a certificate is rejected
  2  the input is unusable, or a limit was reached
  3  Lean is missing or crashed";

/// Compute with dilators and ordinal analysis, and have Lean check the results.
#[derive(Parser)]
#[command(name = "bh", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Print terms and trees in ASCII
    #[arg(long, global = true)]
    ascii: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Run .bh files in the engine, without Lean
    Check(check::Check),
    /// Have Lean check the certificates of .bh files, or an exported package
    Verify(verify::Verify),
    /// Write the certificates of .bh files as a Lake package
    Export(export::Export),
    /// Check a stored witness file, with no search
    Replay(replay::Replay),
    /// Write one offline HTML page for exploring the results of a .bh file
    View(view::View),
    /// Evaluate an expression, or run a few statements
    Eval(check::Eval),
    /// Format .bh files in place, keeping their comments
    Fmt(format::Format),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

/// The exit statuses. Where several apply, the largest is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Exit {
    Holds = 0,
    Fails = 1,
    Unusable = 2,
    NoLean = 3,
}

impl From<Status> for Exit {
    fn from(status: Status) -> Self {
        match status {
            Status::Holds => Exit::Holds,
            Status::Fails => Exit::Fails,
            Status::Unusable => Exit::Unusable,
        }
    }
}

/// Runs the `bh` command on the arguments of the process.
pub fn command_line() -> ExitCode {
    let Arguments { command, ascii } = Arguments::parse();
    let exit = with_deep_stack(|| {
        let mut console = Console::new(ascii);
        command.run(&mut console).max(console.finish())
    });
    let exit = exit.unwrap_or_else(|error| {
        Console::new(ascii).error(format!("cannot start: {error}"), Some("allow bh more memory"))
    });
    ExitCode::from(exit as u8)
}

impl Command {
    fn run(self, console: &mut Console) -> Exit {
        match self {
            Command::Check(check) => check.run(console),
            Command::Verify(verify) => verify.run(console),
            Command::Export(export) => export.run(console),
            Command::Replay(replay) => replay.run(console),
            Command::View(view) => view.run(console),
            Command::Eval(eval) => eval.run(console),
            Command::Fmt(format) => format.run(console),
            Command::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Arguments::command(), "bh", &mut script);
                console.print(|out| out.write_all(&script));
                Exit::Holds
            }
        }
    }
}
