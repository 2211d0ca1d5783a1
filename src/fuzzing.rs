//! What the fuzz targets run. Each function panics if it finds a fault.
//!
//! A thread for each input would take most of the time, so the caller provides the deep stack.

use std::io;

use crate::proof::Engine;
use crate::render::{self, Charset, Clauses, Style, dot, json, latex, text};
use crate::syntax::{self, Source};
use crate::term::{Base, Limits};
use crate::{spec, witness};

const SINK: &str = "a sink takes anything";
const STYLE: Style = Style { charset: Charset::Unicode, width: 60, colour: false };

/// Small enough that any input runs in a moment.
fn limits() -> Limits {
    Limits { nodes: 100, terms: 20_000, steps: 100_000, code_bits: 1 << 12, ..Limits::default() }
}

/// Runs a .bh file and prints it in every format. If it parses, formatting it must be
/// idempotent and must not change how it fares.
pub fn source(bytes: &[u8]) {
    let mut report = spec::run("fuzz", bytes, limits());
    let status = report.status();
    text::results(&mut io::sink(), &report, STYLE, text::Trees::Shown).expect(SINK);
    for (_, diagnostic) in report.diagnostics() {
        render::diagnostic(&report.source, diagnostic, STYLE);
    }
    if let Ok(clauses) = Clauses::of(&mut report) {
        json::write(&mut io::sink(), &[(&report, Some(&clauses))], STYLE.charset).expect(SINK);
        let explained = text::Trees::Explained(&clauses);
        text::results(&mut io::sink(), &report, STYLE, explained).expect(SINK);
        render::page(&report, &clauses);
    }
    let reports = [report];
    latex::write(&mut io::sink(), &reports).expect(SINK);
    dot::write(&mut io::sink(), &reports, STYLE.charset).expect(SINK);
    let (source, undecodable) = syntax::decode("fuzz", bytes, syntax::MAX_FILE_BYTES);
    if let (Ok(formatted), None) = (syntax::format(&source), undecodable) {
        assert_eq!(syntax::format(&Source::new("fuzz", &formatted)).as_ref(), Ok(&formatted));
        assert_eq!(spec::run("fuzz", formatted.as_bytes(), limits()).status(), status);
    }
}

/// Replays a witness file. What is accepted must be accepted again when it is written back.
pub fn witness(bytes: &[u8]) {
    let mut engine = Engine::new(Base::default(), limits());
    match witness::replay(&mut engine, &String::from_utf8_lossy(bytes)) {
        Ok(fragments) => {
            let text = witness::write(&engine, &fragments);
            let again = witness::replay(&mut Engine::default(), &text);
            assert_eq!(again.map(|again| again.len()), Ok(fragments.len()));
        }
        Err(error) => assert!(error.line() >= 1 && !error.to_string().is_empty()),
    }
}
