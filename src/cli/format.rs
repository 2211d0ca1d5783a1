//! `bh fmt`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use super::console::Console;
use super::{Exit, files};
use crate::atomic;
use crate::syntax::{self, MAX_FILE_BYTES};

#[derive(Args)]
pub(super) struct Format {
    /// The files to format; `-` formats standard input to standard output
    #[arg(required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,
    /// Change nothing, and exit with 1 if a file is not formatted
    #[arg(long)]
    check: bool,
}

impl Format {
    pub(super) fn run(self, console: &mut Console) -> Exit {
        let exits =
            self.files.iter().map(|path| self.file(path, console).unwrap_or_else(|exit| exit));
        exits.max().unwrap_or(Exit::Holds)
    }

    fn file(&self, path: &Path, console: &mut Console) -> Result<Exit, Exit> {
        let bytes = files::read(path, MAX_FILE_BYTES, console)?;
        let (source, undecodable) =
            syntax::decode(&files::display_name(path), &bytes, MAX_FILE_BYTES);
        let formatted =
            undecodable.map_or_else(|| syntax::format(&source), |error| Err(vec![error]));
        let formatted = formatted.map_err(|errors| {
            console.diagnose(&source, &errors);
            Exit::Unusable
        })?;
        let name = source.name();
        // A checkout on Windows has CRLF throughout, and is formatted all the same.
        let crlf = bytes
            .split_inclusive(|&byte| byte == b'\n')
            .next()
            .is_some_and(|line| line.ends_with(b"\r\n"));
        let formatted = if crlf { formatted.replace('\n', "\r\n") } else { formatted };
        let unchanged = formatted.as_bytes() == bytes;
        if formatted.len() > MAX_FILE_BYTES {
            let message =
                format!("formatting would take {name} over the limit on the size of a file");
            return Err(console.error(message, Some("split it into several files")));
        } else if self.check && !unchanged {
            let same = formatted.bytes().zip(&bytes).take_while(|(new, old)| new == *old);
            let line = same.filter(|(byte, _)| *byte == b'\n').count() + 1;
            console.say(format_args!("{name}:{line}: not formatted"));
            return Ok(Exit::Fails);
        } else if !self.check && files::is_standard_input(path) {
            console.print(|out| out.write_all(formatted.as_bytes()));
        } else if !unchanged {
            atomic::write(path, formatted.as_bytes())
                .map_err(|error| console.error(format!("cannot write {name}: {error}"), None))?;
        }
        Ok(Exit::Holds)
    }
}
