//! Fragments as the terminal shows them.

use std::collections::HashSet;

use unicode_width::UnicodeWidthStr;

use crate::command::{bh, command, run};
use crate::formats::{EXAMPLES, assert_has, output};

fn printed(options: &[&str], input: &str, width: usize) -> String {
    let mut check = command(crate::command::BH);
    check.arg("check").args(options).env("COLUMNS", width.to_string());
    run(&mut check, input).expect(0, &[]).stdout
}

#[test]
fn a_tree_shows_sequents_rules_new_names_and_where_it_is_cut_off() {
    let tree = "\
* root: |-
| Cut(F1); height Eps([]); cut rank 7
|   F1 = forall x, exists y, (forall z in y, z in x or z = x) and (forall z in x, z in y) and x in y
+-* at 0: |- F2
| | Or(F2, 0); height Eps([0])
| |   F2 = exists x, forall y, (exists z in y, z notin x and z != x) or (exists z in x, z notin y) or x notin y
| : premises cut off
`-* at 1: |- F1
  | And(F1); height Omega
  : premises cut off
3 nodes
";
    assert_has(&printed(&["--ascii", "-"], "unfold P([]) depth 1", 120), &[tree]);
}

#[test]
fn each_name_is_defined_once_at_the_node_that_first_has_it() {
    for options in [&[EXAMPLES[0]][..], &["--witnesses", EXAMPLES[0]]] {
        let mut defined = HashSet::new();
        for node in printed(options, "", 1000).split('●').skip(1) {
            let node = node.split("\n83 nodes").next().unwrap();
            for line in node.lines() {
                let start = line.trim_start_matches(['│', ' ']).split_once(" = ");
                if let Some((name, _)) = start.filter(|(name, _)| is_abbreviation(name)) {
                    assert!(defined.insert(name.to_owned()), "{name} is defined twice");
                }
            }
            for name in node.split(|c: char| !c.is_alphanumeric()).filter(|w| is_abbreviation(w)) {
                assert!(defined.contains(name), "{name} is not defined in {node}");
            }
        }
        assert!(defined.len() > 50);
    }
}

fn is_abbreviation(word: &str) -> bool {
    word.strip_prefix(['F', 'o', 's', 'Q']).is_some_and(|number| number.parse::<u32>().is_ok())
}

#[test]
fn a_tree_uses_the_names_that_the_file_has_declared_by_then() {
    let text = "formula Next = Ax(0) unfold P([]) depth 1 formula Later = not Ax(0)";
    let tree = printed(&["-"], text, 100);
    assert_has(&tree, &["Cut(Next)", "Next = ∀x, ∃y,", "Or(F1, 0)"]);
    assert!(!tree.contains("Later"), "{tree}");
}

#[test]
fn a_deep_tree_keeps_to_the_left() {
    let path = ["0"; 61].join(", ");
    let text = format!("unfold C(0, E^5(P([]))) depth 54 unfold P([]) along [{path}]");
    let tree = printed(&["-"], &text, 80);
    let indents: Vec<_> = tree.lines().filter_map(|l| l.chars().position(|c| c == '●')).collect();
    assert_eq!(indents.len(), 1107 + 62);
    assert!(indents.iter().all(|&indent| indent <= 20) && !tree.contains("continued"));
    assert!(indents[1107..].iter().all(|&indent| indent == 0));
    assert_has(&tree, &["⊢ …, F"]);
}

#[test]
fn witnesses_are_printed_on_request() {
    let text = "unfold C(0, E^5(P([]))) depth 2";
    let parts = [
        "code C(0, E^5(P([]))); h0 Eps([]); h1 {}",
        "E, 7.13: any other rule is kept (4 times)",
        "6.1  F1 is closed",
        "(L)  premise 0: thetabar(Eps([0])) < thetabar(Eps([]))",
        "(C1) the cut formula has rank 0 < 1",
        "(C2) premise 0: 1 <= 1",
        "(H1) thetabar(Eps([])), the collapse of Eps([]) <= Eps([])",
        "(H2) there are no stages to control",
        "(H3) premise 0: Eps([0]) < Eps([])",
    ];
    assert_has(&printed(&["--witnesses", "--ascii", "-"], text, 100), &parts);
    assert!(!printed(&["-"], text, 100).contains("(C1) the"));
    bh(&["check", "--witnesses", "--quiet", "-"], text).expect(2, &["cannot be used with"]);
    bh(&["check", "--witnesses", "--format", "dot", "-"], text).expect(2, &["the format text"]);
}

#[test]
fn ascii_output_is_ascii() {
    let unintended = "unfold B(exists x, x = x, 0, P([0, 0, 1, L[1], 0])) depth 3";
    for options in [["--witnesses"], ["--format=json"], ["--format=dot"]] {
        let text = printed(&[&options[..], &["--ascii", "-"], &EXAMPLES].concat(), unintended, 80);
        assert_eq!(text.lines().find(|line| !line.is_ascii()), None, "{options:?}");
    }
}

#[test]
fn the_output_says_what_a_fragment_establishes() {
    for format in ["text", "latex", "dot"] {
        let text = |input| output(format, &["-"], input).replace("\n-- ", " ").replace("\\l", " ");
        assert_has(&text("unfold P([]) depth 0"), &["beyond a cut-off", "no inconsistency"]);
        assert_has(&text("search over 1 depth 0"), &["beyond a cut-off", "infinite branch"]);
        assert!(!text("show 1").contains("cut-off"));
    }
}

#[test]
fn a_leaf_says_which_of_its_formulas_holds() {
    assert!(output("text", &["examples/reflection.bh"], "").contains("holds: 0 ∉ 0"));
}

#[test]
fn trees_fit_the_width_and_lose_no_node() {
    for (width, option) in [(20, "--"), (31, "--witnesses"), (50, "--"), (80, "--witnesses")] {
        let printed = printed(&[&[option], &EXAMPLES[..3]].concat(), "", width);
        // The last line of a file names it, and is not broken.
        let printed = printed.replace("examples/", "\n").replace(".bh: ", "\n");
        assert_eq!(printed.lines().find(|line| line.width() > width), None, "width {width}");
        let counts = printed.lines().filter_map(|line| line.strip_suffix(" nodes"));
        let nodes: usize = counts.filter_map(|count| count.parse::<usize>().ok()).sum();
        assert_eq!(printed.matches('●').count(), nodes, "width {width}");
    }
}
