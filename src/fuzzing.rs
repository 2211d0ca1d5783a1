//! What the fuzz targets run. Each function panics if it finds a fault.

use std::io;

use crate::proof::Engine;
use crate::render::{self, Charset, Style, text};
use crate::stack::with_deep_stack;
use crate::syntax::{self, Source};
use crate::term::{Base, Limits};
use crate::{spec, witness};

const STYLE: Style = Style { charset: Charset::Unicode, width: 60, colour: false };

/// Small enough that any input runs in a moment.
fn limits() -> Limits {
    Limits { nodes: 100, terms: 20_000, steps: 100_000, code_bits: 1 << 12, ..Limits::default() }
}

/// Runs a .bh file and prints its results and diagnostics. If it parses, formatting it must be
/// idempotent and must not change how it fares.
pub fn source(bytes: &[u8]) {
    let fuzz = || {
        let report = spec::run("fuzz", bytes, limits());
        text::results(&mut io::sink(), &report, STYLE, false).expect("a sink takes anything");
        for (_, diagnostic) in report.diagnostics() {
            render::diagnostic(&report.source, diagnostic, STYLE);
        }
        let (source, undecodable) = syntax::decode("fuzz", bytes, syntax::MAX_FILE_BYTES);
        if let (Ok(formatted), None) = (syntax::format(&source), undecodable) {
            assert_eq!(syntax::format(&Source::new("fuzz", &formatted)).as_ref(), Ok(&formatted));
            assert_eq!(spec::run("fuzz", formatted.as_bytes(), limits()).status(), report.status());
        }
    };
    with_deep_stack(fuzz).expect("a thread starts");
}

/// Replays a witness file. What is accepted must be accepted again when it is written back.
pub fn witness(bytes: &[u8]) {
    let fuzz = || {
        let mut engine = Engine::new(Base::default(), limits());
        match witness::replay(&mut engine, &String::from_utf8_lossy(bytes)) {
            Ok(fragments) => {
                let text = witness::write(&engine, &fragments);
                let again = witness::replay(&mut Engine::default(), &text);
                assert_eq!(again.map(|again| again.len()), Ok(fragments.len()));
            }
            Err(error) => assert!(error.line() >= 1 && !error.to_string().is_empty()),
        }
    };
    with_deep_stack(fuzz).expect("a thread starts");
}
