//! One test for each .bh file among the examples, the conformance files and the rejects.

#[path = "support/command.rs"]
mod command;

use command::bh;
use datatest_stable::{Result, Utf8Path};

/// Every claim holds, each `-- N nodes` is met, and formatting changes none of that.
fn holds(path: &Utf8Path, text: String) -> Result<()> {
    let keywords = ["assert ", "check ", "search ", "unfold "];
    let claims = text.lines().filter(|line| keywords.iter().any(|word| line.starts_with(word)));
    let summary = format!(": {} claim", claims.count());
    let formatted = bh(&["fmt", "-"], &text).expect(0, &[]).stdout;
    bh(&["fmt", "--check", "-"], &formatted).expect(0, &[]);
    for (file, input) in [(path.as_str(), ""), ("-", &formatted)] {
        let output = bh(&["check", "--quiet", file], input).expect(0, &[]).stdout;
        assert!(output.contains(&summary), "no {summary:?} in:\n{output}");
        let remarks = text.lines().filter_map(|line| Some(line.split_once("  -- ")?.1));
        for count in remarks.filter(|remark| remark.ends_with(" nodes")) {
            assert!(
                output.lines().any(|line| line.starts_with(count)),
                "no {count:?} in:\n{output}"
            );
        }
    }
    Ok(())
}

/// The file starts with `-- exit STATUS, line LINE:`, and `-- says: TEXT` quotes the reason.
fn is_refused(path: &Utf8Path, text: String) -> Result<()> {
    let header = || text.strip_prefix("-- exit ")?.split_once(':')?.0.split_once(", line ");
    let (status, line) = header().ok_or("the first line gives no status and line")?;
    let reason = text.split_once("-- says: ").ok_or("the file quotes no reason")?.1.trim();
    let place = format!("{path}:{line}:");
    let run =
        bh(&["check", path.as_str()], "").expect(status.parse()?, &[&place, reason, "hint: "]);
    assert_eq!(run.stderr.matches("error: ").count(), 1, "{}", run.stderr);
    Ok(())
}

datatest_stable::harness! {
    { test = holds, root = "examples", pattern = r"\.bh$" },
    { test = holds, root = "tests/conformance", pattern = r"\.bh$" },
    { test = is_refused, root = "tests/rejects", pattern = r"\.bh$" },
}
