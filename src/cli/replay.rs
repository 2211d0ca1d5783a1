//! `bh replay`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use super::console::Console;
use super::{Exit, files};
use crate::proof::Engine;
use crate::render::Printer;
use crate::spec::Value;
use crate::syntax::{self, Diagnostic, Source};
use crate::witness::{self, Fragment, REPLAY_ESTABLISHES, ReplayError};

/// The largest witness file that is read, in bytes.
const MAX_WITNESS_BYTES: usize = 128 << 20;
const WRITE_AGAIN: &str = "`bh check --format sexp FILE.bh` writes a witness file";

#[derive(Args)]
pub(super) struct Replay {
    /// Witness files from `bh check --format sexp`; `-` is standard input
    #[arg(required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,
}

impl Replay {
    pub(super) fn run(self, console: &mut Console) -> Exit {
        let outcomes: Vec<_> = self.files.iter().map(|path| replay(path, console)).collect();
        if outcomes.iter().any(|outcome| outcome.is_ok_and(|fragments| fragments > 0)) {
            console.say(format_args!("\n{REPLAY_ESTABLISHES}"));
        }
        outcomes.into_iter().filter_map(Result::err).max().unwrap_or(Exit::Holds)
    }
}

/// Checks one file, and returns the number of its fragments.
fn replay(path: &Path, console: &mut Console) -> Result<usize, Exit> {
    let name = files::display_name(path);
    let bytes = files::read(path, MAX_WITNESS_BYTES, console)?;
    let (source, undecodable) = syntax::decode(&name, &bytes, MAX_WITNESS_BYTES);
    drop(bytes);
    if let Some(error) = undecodable {
        console.diagnose(&source, [&error]);
        return Err(Exit::Unusable);
    }
    let mut engine = Engine::default();
    let fragments = witness::replay(&mut engine, source.text()).map_err(|error| {
        console.diagnose(&source, [&diagnostic(&error, &source, &engine)]);
        if matches!(error, ReplayError::Rejected { .. }) { Exit::Fails } else { Exit::Unusable }
    })?;
    for fragment in &fragments {
        let (subject, nodes) = match fragment {
            Fragment::Search(search) => ("the search tree".into(), search.nodes.len()),
            Fragment::Unfolding(unfolding) => {
                (Printer::new(&engine).brief(&Value::Proof(unfolding.code)), unfolding.nodes.len())
            }
        };
        let count = if nodes == 1 { "1 node".into() } else { format!("{nodes} nodes") };
        console.say(format_args!("{name}: checked {count} of {subject}"));
    }
    if fragments.is_empty() {
        console.say(format_args!(
            "{name}: nothing is established, since the file has no fragments; only `search` and \
             `unfold` leave witnesses"
        ));
    }
    Ok(fragments.len())
}

fn diagnostic(error: &ReplayError, source: &Source, engine: &Engine) -> Diagnostic {
    let printer = Printer::new(engine);
    let mut diagnostic = Diagnostic::new(source.numbered_line(error.line()), error.to_string());
    match error {
        ReplayError::Rejected { violation, .. } => {
            let path = printer.brief(&Value::Path(violation.path));
            diagnostic = diagnostic.note(format!("the path of the node is `{path}`"));
        }
        ReplayError::Engine { error, .. } => {
            for (role, term) in error.terms() {
                diagnostic = diagnostic.note(format!("{role} `{}`", printer.brief(&term.into())));
            }
        }
        _ => {}
    }
    diagnostic.hint(WRITE_AGAIN)
}
