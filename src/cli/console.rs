//! Standard output and standard error, and what the terminal can show.

use std::env;
use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, Write};

use anstream::{AutoStream, ColorChoice};

use super::Exit;
use crate::render::{self, Charset, Style};
use crate::spec::Report;
use crate::syntax::{Diagnostic, Source};

const DEFAULT_WIDTH: usize = 100;
/// How many diagnostics are printed for one file.
const MAX_DIAGNOSTICS: usize = 100;

pub(super) struct Console {
    /// For standard output.
    pub(super) style: Style,
    errors: Style,
    /// Why standard output takes nothing more.
    failure: Option<io::Error>,
}

impl Console {
    pub(super) fn new(ascii: bool) -> Self {
        let charset = if ascii { Charset::Ascii } else { Charset::Unicode };
        let style = |choice, size: Option<(terminal_size::Width, _)>| {
            let stated = env::var("COLUMNS").ok().and_then(|columns| columns.parse().ok());
            let width = stated.or(size.map(|(width, _)| usize::from(width.0)));
            let width = width.filter(|&width| width > 0).unwrap_or(DEFAULT_WIDTH).clamp(20, 10_000);
            Style { charset, width, colour: choice != ColorChoice::Never }
        };
        Console {
            style: style(
                AutoStream::choice(&io::stdout()),
                terminal_size::terminal_size_of(io::stdout()),
            ),
            errors: style(
                AutoStream::choice(&io::stderr()),
                terminal_size::terminal_size_of(io::stderr()),
            ),
            failure: None,
        }
    }

    /// Writes to standard output, unless that has failed before.
    pub(super) fn print(&mut self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) {
        if self.failure.is_none() {
            let mut out = BufWriter::new(io::stdout().lock());
            self.failure = write(&mut out).and_then(|()| out.flush()).err();
        }
    }

    /// Writes one line to standard output.
    pub(super) fn say(&mut self, line: impl Display) {
        self.print(|out| writeln!(out, "{line}"));
    }

    /// Writes one line to standard error. If that fails, there is nowhere left to say so.
    pub(super) fn remark(&self, line: impl Display) {
        let _ = writeln!(anstream::stderr().lock(), "{line}");
    }

    /// Reports a fault that has no place in a source.
    pub(super) fn error(&self, message: impl Display, hint: Option<&str>) -> Exit {
        self.remark(render::message(&message.to_string(), hint, self.errors));
        Exit::Unusable
    }

    pub(super) fn diagnose<'a>(
        &self,
        source: &Source,
        diagnostics: impl IntoIterator<Item = &'a Diagnostic>,
    ) {
        let mut diagnostics = diagnostics.into_iter();
        for diagnostic in diagnostics.by_ref().take(MAX_DIAGNOSTICS) {
            self.remark(format_args!("{}\n", render::diagnostic(source, diagnostic, self.errors)));
        }
        match diagnostics.count() {
            0 => {}
            more => self.remark(format_args!("{}: {more} more not shown", source.name())),
        }
    }

    /// Reports the errors and the failed claims of a file.
    pub(super) fn report(&self, report: &Report) -> Exit {
        self.diagnose(&report.source, report.diagnostics().into_iter().map(|(_, why)| why));
        report.status().into()
    }

    /// A reader that stops reading is no fault, but output that is lost otherwise is one.
    pub(super) fn finish(self) -> Exit {
        match self.failure.as_ref().filter(|error| error.kind() != ErrorKind::BrokenPipe) {
            Some(error) => self.error(format!("cannot write the output: {error}"), None),
            None => Exit::Holds,
        }
    }
}
