//! Running the examples of the README and of the pages under docs/.
//!
//! - A `bh` block is a whole file that `bh check` accepts. With `status=N` after the language it
//!   must give that status, and with `file=NAME` it is saved for the commands of its page.
//! - In an `sh` block, each line that starts with `bh ` must succeed.
//! - In a `console` block, each `$ bh …` must print the lines after it. A line `...` stands for
//!   any number of lines. It must succeed unless those lines show an error.
//!
//! Commands run in a scratch folder for each page, which starts with a copy of examples/.

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::command::{BH, bh, command, run};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub fn pages() -> Vec<PathBuf> {
    let folders = [PathBuf::from(ROOT), Path::new(ROOT).join("docs")];
    let entries =
        folders.iter().flat_map(|folder| fs::read_dir(folder).expect("the folder exists"));
    let mut pages: Vec<_> =
        entries.map(|entry| entry.expect("the folder is readable").path()).collect();
    pages.retain(|page| page.extension().is_some_and(|extension| extension == "md"));
    pages.sort();
    pages
}

/// Runs the examples of a page and returns how many commands ran. Those that need Lean run only
/// if `lean` gives the environment for them.
pub fn run_page(page: &Path, lean: Option<&[(&str, &Path)]>) -> usize {
    let folder = tempfile::tempdir().expect("a scratch folder");
    let folder = folder.path();
    fs::create_dir(folder.join("examples")).expect("the scratch folder is writable");
    for entry in fs::read_dir(Path::new(ROOT).join("examples")).expect("examples/ exists") {
        let entry = entry.expect("examples/ is readable");
        fs::copy(entry.path(), folder.join("examples").join(entry.file_name())).expect("a copy");
    }
    let text = fs::read_to_string(page).expect("the page is readable");
    let mut count = 0;
    for block in format!("\n{text}").split("\n```").skip(1).step_by(2) {
        let (info, body) = block.split_once('\n').unwrap_or((block, ""));
        println!("{}:\n{body}", page.display());
        if info.split(' ').next() == Some("bh") {
            check_file(info, body, folder);
            count += 1;
        }
        for (line, expected) in commands(info, body) {
            if lean.is_some() || !line.contains("bh verify") {
                check_command(line, expected.as_deref(), folder, lean.unwrap_or_default());
                count += 1;
            }
        }
    }
    count
}

fn check_file(info: &str, body: &str, folder: &Path) {
    let option = |key| info.split(' ').find_map(|word| word.strip_prefix(key));
    let status = option("status=").map_or(0, |status| status.parse().expect("a status"));
    bh(&["check", "--quiet", "-"], body).expect(status, &[]);
    if let Some(name) = option("file=") {
        fs::write(folder.join(name), format!("{body}\n")).expect("the scratch folder is writable");
    }
}

/// The commands of a block, each with its output if the block shows that.
fn commands<'a>(info: &str, body: &'a str) -> Vec<(&'a str, Option<Vec<&'a str>>)> {
    let mut commands: Vec<(_, Option<Vec<_>>)> = Vec::new();
    for line in body.lines() {
        match (info, line.strip_prefix("$ "), commands.last_mut()) {
            ("sh", ..) => commands.push((line, None)),
            ("console", Some(line), _) => commands.push((line, Some(Vec::new()))),
            ("console", None, Some((_, Some(output)))) => output.push(line),
            _ => {}
        }
    }
    commands.retain(|(line, _)| line.starts_with("bh ") || line.contains("| bh "));
    commands
}

fn check_command(line: &str, expected: Option<&[&str]>, folder: &Path, lean: &[(&str, &Path)]) {
    let built = Path::new(BH).parent().expect("bh is in a folder").to_owned();
    let inherited = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths([built].into_iter().chain(env::split_paths(&inherited)));
    let mut shell = command("sh");
    shell.args(["-c", &format!("exec 2>&1; {line}")]).current_dir(folder);
    let run = run(shell.env("PATH", path.expect("a search path")).envs(lean.iter().copied()), "");
    let fails = expected.unwrap_or_default().iter().any(|line| line.starts_with("error"));
    assert_eq!(run.status != Some(0), fails, "`{line}` gave {:?}:\n{}", run.status, run.stdout);
    if let Some(expected) = expected {
        let same = matches(&filled(expected.iter().copied()), &filled(run.stdout.lines()));
        assert!(same, "`{line}` printed:\n{}", run.stdout);
    }
}

fn filled<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    lines.map(str::trim_end).filter(|line| !line.is_empty()).collect()
}

fn matches(expected: &[&str], found: &[&str]) -> bool {
    match expected.split_first() {
        None => found.is_empty(),
        Some((&"...", rest)) => (0..=found.len()).any(|skipped| matches(rest, &found[skipped..])),
        Some((first, rest)) => found.first() == Some(first) && matches(rest, &found[1..]),
    }
}
