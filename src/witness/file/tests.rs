use super::{ReplayError, replay, write};
use crate::proof::Engine;
use crate::term::{Error, Limit};
use crate::witness::mutation::subject;
use crate::witness::{Condition, Fragment};

/// Not to be regenerated: every later release has to go on reading this very text.
const VERSION_1: &str = include_str!("../../../tests/witness/version-1.sexp");

fn outcome(text: &str) -> Result<Vec<usize>, ReplayError> {
    let sizes = replay(&mut Engine::default(), text)?.into_iter().map(|fragment| match fragment {
        Fragment::Unfolding(unfolding) => unfolding.nodes.len(),
        Fragment::Search(search) => search.nodes.len(),
    });
    Ok(sizes.collect())
}

fn small_file() -> String {
    let (report, fragment) = subject("unfold P([1]) along [0, 0]");
    write(&report.engine, &[fragment])
}

/// The error for the small file with its first `old` replaced, and the line where that stood.
fn edited(old: &str, new: &str) -> (ReplayError, usize) {
    let text = small_file();
    let line = text.lines().position(|line| line.contains(old)).expect(old) + 1;
    (outcome(&text.replacen(old, new, 1)).expect_err(new), line)
}

#[test]
fn a_stored_file_of_version_1_still_replays() {
    assert_eq!(outcome(VERSION_1), Ok(vec![6, 3, 1, 3, 4, 14]));
}

#[test]
fn what_is_read_can_be_written_and_read_again() {
    let mut engine = Engine::default();
    let fragments = replay(&mut engine, VERSION_1).unwrap();
    assert_eq!(outcome(&write(&engine, &fragments)), outcome(VERSION_1));
}

#[test]
fn line_endings_and_a_byte_order_mark_change_nothing() {
    let text = format!("\u{feff}{}\r\n", small_file().replace('\n', "\r\n"));
    assert_eq!(outcome(&text), Ok(vec![3]));
}

#[test]
fn every_proper_beginning_is_reported_as_truncated() {
    let text = small_file();
    for cut in (text.find('\n').unwrap()..text.len() - 1).rev().step_by(7) {
        assert!(matches!(outcome(&text[..cut]), Err(ReplayError::Truncated { .. })), "{cut}");
    }
}

#[test]
fn another_format_or_version_is_named() {
    assert_eq!(outcome(""), Err(ReplayError::NotAWitness));
    assert_eq!(outcome("unfold P([]) depth 2"), Err(ReplayError::NotAWitness));
    assert_eq!(outcome("(bachmann-witness 2 more)\nanything"), Err(ReplayError::Version(2)));
}

#[test]
fn a_false_edit_names_its_node_and_condition() {
    let (error, line) = edited("(principal 0)", "(principal 1)");
    let ReplayError::Rejected { violation, .. } = error else { panic!("{error}") };
    assert_eq!((error.line(), violation.node, violation.condition), (line, 0, Condition::L));
}

#[test]
fn a_harmless_edit_is_caught_by_the_checksum() {
    let (error, _) = edited("(H2)", "(H2 (o0 support))");
    assert_eq!(error, ReplayError::Edited { line: small_file().lines().count() });
}

#[test]
fn a_malformed_line_is_named_with_its_cause() {
    let brackets = "(".repeat(100_000);
    for (old, new, cause) in [
        ("(empty)", brackets.as_str(), "brackets nest deeper than 8 levels"),
        ("(empty)", "(empty", "unexpected eof"),
        ("(empty)", "(émpty)", "expected a name, a number or a bracket, found `é`"),
        (
            "(empty)",
            "(extend p0 s0)",
            "expected a name `p…` that an earlier line defines, found `p0`",
        ),
        ("(p0 ", "(p1 ", "expected the definition of `p0`, found `p1`"),
        ("(element 1)", "(element -1)", "expected a number below 2^64, found `-1`"),
        ("(element 1)", "(element 99999999999999999999)", "expected a number below 2^64"),
        ("(C1 -)", "(C1)", "expected 1 fields, found 0"),
        ("(base omega)", "(base 2 (set 5))", "the base is not transitive"),
        ("(settings", "(unfolding", "expected a formula or the settings"),
        ("(premise", "(search-node", "expected a record of this kind of fragment"),
    ] {
        let (error, line) = edited(old, new);
        assert!(matches!(error, ReplayError::Malformed { .. }), "{error}");
        assert!(error.to_string().starts_with(cause), "{error}");
        assert_eq!(error.line(), line, "{error}");
    }
}

#[test]
fn a_term_that_does_not_exist_or_is_too_large_is_refused() {
    let (error, _) = edited("(element 1)", "(element 2)");
    assert!(
        matches!(error, ReplayError::Engine { error: Error::NotAPremise { .. }, .. }),
        "{error}"
    );
    let doubling: String = (0..60).map(|k| format!(" (set u{k} u{})", k + 1)).collect();
    let (error, line) = edited("(base omega)", &format!("(base omega (set 1) (set 2){doubling})"));
    assert_eq!(error, ReplayError::Engine { line, error: Limit::BaseSymbols(100_000).into() });
}
