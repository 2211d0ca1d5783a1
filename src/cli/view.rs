//! `bh view`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use super::check::clauses;
use super::console::Console;
use super::{Exit, files};
use crate::atomic;
use crate::render::{self, MAX_PAGE_NODES};

#[derive(Args)]
pub(super) struct View {
    /// The .bh file to run; `-` is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// The page to write; `-` is standard output
    #[arg(short, long, value_name = "PAGE.html", value_hint = ValueHint::FilePath)]
    output: PathBuf,
}

impl View {
    pub(super) fn run(self, console: &mut Console) -> Exit {
        self.write(console).unwrap_or_else(|exit| exit)
    }

    /// A false claim is shown on the page. A file with errors leaves any earlier page as it is.
    fn write(&self, console: &mut Console) -> Result<Exit, Exit> {
        let name = self.output.display();
        let same = self
            .file
            .canonicalize()
            .is_ok_and(|file| self.output.canonicalize().is_ok_and(|output| output == file));
        if same || self.output.extension().is_some_and(|extension| extension == "bh") {
            let message = format!("the page would take the place of the source file {name}");
            return Err(console.error(message, Some("name an .html file after -o")));
        }
        let mut report = files::run(&self.file, console)?;
        let exit = console.report(&report);
        if exit == Exit::Unusable {
            return Err(exit);
        }
        let nodes: usize = report.statements.iter().filter_map(render::node_count).sum();
        if nodes > MAX_PAGE_NODES {
            let message = format!("{nodes} nodes are beyond a page's limit of {MAX_PAGE_NODES}");
            let hint = "unfold less deeply, or only one part with `unfold Q at PATH depth D`";
            return Err(console.error(message, Some(hint)));
        }
        let clauses = clauses(&mut report, console)?;
        let page = render::page(&report, &clauses);
        if self.output == Path::new("-") {
            console.print(|out| out.write_all(page.as_bytes()));
        } else {
            atomic::write(&self.output, page.as_bytes())
                .map_err(|error| console.error(format!("cannot write {name}: {error}"), None))?;
            console.say(format_args!("Wrote {name}."));
        }
        Ok(exit)
    }
}
