//! `bh replay`: what it says of a sound witness file, and of a damaged one.

use crate::{Run, bh};

fn witness(text: &str) -> String {
    bh(&["check", "--format", "sexp", "-"], text).expect(0, &[]).stdout
}

fn replay(witness: impl AsRef<[u8]>) -> Run {
    bh(&["replay", "-"], witness)
}

#[test]
fn a_replay_says_what_it_establishes() {
    let witness = witness("unfold E(P([])) depth 1 search over 2 depth 0");
    let windows = format!("\u{feff}{}", witness.replace('\n', "\r\n"));
    for bytes in [witness.into_bytes(), windows.encode_utf16().flat_map(u16::to_le_bytes).collect()]
    {
        let said = replay(bytes).expect(0, &[]).stdout;
        for phrase in ["2 nodes of E(P([]))", "1 node of the search tree", "only `bh verify`"] {
            assert!(said.contains(phrase), "{said}");
        }
    }
}

#[test]
fn a_file_without_fragments_establishes_nothing() {
    let said = replay(witness("assert 1 < 2")).expect(0, &[]).stdout;
    assert!(said.contains("nothing is established") && !said.contains("(C1)"), "{said}");
}

#[test]
fn a_wrong_witness_is_rejected_at_its_node() {
    let edited = witness("unfold P([]) depth 1").replacen("(C1 2)", "(C1 1)", 1);
    replay(edited).expect(1, &["(C1) fails at node 0", "the path of the node is `[]`"]);
}

#[test]
fn a_damaged_file_gets_its_cause() {
    let sound = witness("unfold P([]) depth 1");
    let (header, rest) = sound.split_once('\n').unwrap();
    for (text, cause) in [
        (String::new(), "not a witness file"),
        ("unfold P([]) depth 1".into(), "not a witness file"),
        (sound[..sound.len() / 2].into(), "truncated"),
        (format!("{}\n{rest}", header.replace('1', "99")), "format version 99"),
        (sound.replace("sha256:", "sha256:0"), "was edited"),
        (format!("{header}\n{}\n{rest}", "(".repeat(100_000)), "<stdin>:2:1"),
    ] {
        replay(text).expect(2, &[cause, "hint: "]);
    }
}
