//! Reading the files on the command line, where `-` is standard input.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use super::Exit;
use super::console::Console;
use crate::spec::{self, Report};
use crate::syntax::MAX_FILE_BYTES;
use crate::term::Limits;

pub(super) fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// How messages refer to an input.
pub(super) fn display_name(path: &Path) -> String {
    if is_standard_input(path) { "<stdin>".into() } else { path.display().to_string() }
}

/// At most `limit` bytes and one more, so that an endless input ends too. Failure is reported.
pub(super) fn read(path: &Path, limit: usize, console: &Console) -> Result<Vec<u8>, Exit> {
    let mut bytes = Vec::new();
    let limit = limit as u64 + 1;
    let outcome = if is_standard_input(path) {
        io::stdin().take(limit).read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|file| file.take(limit).read_to_end(&mut bytes))
    };
    outcome.map(|_| bytes).map_err(|error| {
        let hint = (error.kind() == ErrorKind::IsADirectory).then_some("name the files in it");
        console.error(format!("cannot read {}: {error}", display_name(path)), hint)
    })
}

/// Reads and runs a .bh file. What is wrong within it is in the report, and is not yet printed.
pub(super) fn run(path: &Path, console: &Console) -> Result<Report, Exit> {
    let bytes = read(path, MAX_FILE_BYTES, console)?;
    Ok(spec::run(&display_name(path), &bytes, Limits::default()))
}
