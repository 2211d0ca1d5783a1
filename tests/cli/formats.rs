//! The formats of `bh check`. LaTeX goes through pdflatex, and DOT through Graphviz.

use std::collections::HashSet;
use std::fs;

use serde_json::Value;

use crate::command::{bh, command, run};

pub const EXAMPLES: [&str; 4] = [
    "examples/collapse.bh",
    "examples/reflection.bh",
    "examples/search.bh",
    "examples/dilators.bh",
];

/// A file name and element names with a meaning in HTML, LaTeX and DOT, or beyond ASCII.
pub const ODD_NAME: &str = "<b>\"\\N&lt;$%#_{~^.bh";
pub const ODD_TEXT: &str = "order X = a_b < é < α₁ < 中\n\
    search over X depth 9 width 4 -- </script><img src=x onerror=alert(1)> \\end{document}\n\
    show in L(X): -- </pre><script> @0;\n  L[a_b]\n\
    list X formula ax_0' = Ax(0) unfold P([]) depth 1";

pub fn output(format: &str, files: &[&str], input: &str) -> String {
    bh(&[&["check", "--format", format], files].concat(), input).expect(0, &[]).stdout
}

fn odd_output(format: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(ODD_NAME), ODD_TEXT).unwrap();
    let mut check = command(crate::command::BH);
    check.current_dir(&folder).args(["check", "--format", format, ODD_NAME]);
    run(&mut check, "").expect(0, &[]).stdout
}

/// The text of the PDF that pdflatex makes, in which nothing may run over the page.
fn typeset(latex: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("out.tex"), latex).unwrap();
    let mut pdflatex = command("pdflatex");
    pdflatex.current_dir(&folder).args(["-interaction=batchmode", "-halt-on-error", "out.tex"]);
    let status = run(&mut pdflatex, "").status;
    let log = fs::read(folder.path().join("out.log")).unwrap();
    let log = String::from_utf8_lossy(&log);
    let fault = ["\n!", "Overfull", "Missing character"].iter().find_map(|word| log.find(word));
    assert!(status == Some(0) && fault.is_none(), "{:.600}", &log[fault.unwrap_or(0)..]);
    run(command("pdftotext").current_dir(&folder).args(["out.pdf", "-"]), "").stdout
}

fn draw(graph: &str) -> String {
    let drawn = run(command("dot").arg("-Tsvg"), graph).expect(0, &[]);
    assert!(!drawn.stderr.contains("Warning:"), "{}", drawn.stderr);
    drawn.stdout
}

#[track_caller]
pub fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in:\n{text:.6000}");
    }
}

/// The abbreviations of a statement, as the start of a file.
fn declarations(statement: &Value) -> String {
    let lines = statement["abbreviations"].as_array().unwrap().iter().map(|entry| {
        let [sort, name, value] = ["sort", "name", "value"].map(|key| entry[key].as_str().unwrap());
        format!("{sort} {name} = {value}\n")
    });
    lines.collect()
}

#[test]
fn json_has_every_node_and_its_terms_parse_back() {
    let document: Value = serde_json::from_str(&output("json", &EXAMPLES, "")).unwrap();
    assert_eq!(document["format"], 1);
    assert_eq!(document["files"].as_array().unwrap().len(), EXAMPLES.len());
    let unfold = document["files"][0]["statements"].as_array().unwrap().last().unwrap();
    let nodes = unfold["nodes"].as_array().unwrap();
    assert_eq!((nodes.len(), &unfold["node_count"]), (83, &Value::from(83)));

    let text = |value: &Value, key: &str| value[key].as_str().unwrap().to_owned();
    let mut file = declarations(unfold);
    for node in nodes {
        let [code, rule, height] = ["code", "rule", "height"].map(|key| text(node, key));
        file += &format!("assert rule({code}) == {rule}\nassert height({code}) == {height}\n");
        let witnesses = node["explanation"].as_array().unwrap().iter();
        let mut conditions: Vec<_> = witnesses.map(|line| text(line, "condition")).collect();
        conditions.dedup();
        assert_eq!(conditions, ["rule", "L", "C1", "C2", "H1", "H2", "H3"]);
    }
    assert!(crate::check(file).expect(0, &[]).stdout.contains("166 claims hold"));
}

/// Each witness is turned into assertions about the terms of the document, which `bh` then checks.
#[test]
fn json_witnesses_are_data_that_bear_out_the_conditions() {
    let document: Value = serde_json::from_str(&output("json", &EXAMPLES[1..2], "")).unwrap();
    let unfold = document["files"][0]["statements"].as_array().unwrap().last().unwrap();
    let list = |value: &Value| value.as_array().unwrap().clone();
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let position = |value: &Value| value.as_u64().unwrap() as usize;
    let mut file = declarations(unfold);
    let (mut reasons, nodes) = (HashSet::new(), list(&unfold["nodes"]));
    for node in &nodes {
        let witness = &node["witness"];
        for step in [&witness["height_control"], &witness["rule_control"]].map(list).concat() {
            let [s, t, x] = [&step["ordinal"], &node["h0"], &node["h1"]].map(text);
            file += &format!("assert {s} in H({t}, {x})\n");
            file.extend(step["given"].as_str().map(|given| format!("assert {s} <= {given}\n")));
            reasons.insert(text(&step["reason"]));
        }
        for principal in list(&witness["principal"]) {
            let formula = text(&node["sequent"][position(&principal)]);
            assert!(text(&node["rule"]).contains(&formula), "{node}");
        }
        for premise in list(&witness["premises"]) {
            let [low, high] = [0, 1].map(|side| text(&premise["descent"][side]));
            file += &format!("assert {low} < {high}\n");
            let sequent = list(&nodes[position(&premise["node"])]["sequent"]);
            for (formula, source) in sequent.iter().zip(list(&premise["sources"])) {
                assert!(source.is_null() || *formula == node["sequent"][position(&source)]);
            }
        }
        reasons.extend(witness["truism"]["reason"].as_str().map(str::to_owned));
    }
    assert_eq!(
        reasons,
        ["at_most", "collapse", "support", "excluded_middle"].map(String::from).into()
    );
    crate::check(file).expect(0, &[]);
}

#[test]
fn json_reports_false_claims_and_errors() {
    let checked =
        bh(&["check", "--format", "json", "-"], "assert 2 < 1\nshow  nope").expect(2, &[]);
    let file = &serde_json::from_str::<Value>(&checked.stdout).unwrap()["files"][0];
    assert_eq!(file["status"], "unusable");
    assert_eq!(file["statements"][0]["verdict"], "false");
    assert_eq!([&file["errors"][0]["line"], &file["errors"][0]["column"]], [2, 7]);
}

#[test]
fn a_witness_file_replays_and_is_for_one_file() {
    let replayed = bh(&["replay", "-"], output("sexp", &EXAMPLES[..1], "")).expect(0, &[]);
    assert!(replayed.stdout.contains("83 nodes"));
    bh(&["check", "--format", "sexp", EXAMPLES[0], EXAMPLES[1]], "").expect(2, &["one .bh file"]);
}

#[test]
fn latex_is_split_into_figures_that_fit_the_page() {
    let wide = "unfold C(0, E^5(P([]))) depth 40\nunfold P([]) at [1] depth 2 width 9\n\
                search over 2 depth 70 width 1\nshow omega^omega^(Omega * 2 + 1) + 3\n\
                show code({0}, {x in L[0] | exists y in x, exists z in y, z in x and (y = z or x = 1)})";
    let latex = output("latex", &[&EXAMPLES[..], &["-"]].concat(), wide);
    let counts = latex.lines().filter_map(|line| line.split_once(" nodes. "));
    let nodes: usize = counts.map(|(count, _)| count.parse::<usize>().unwrap()).sum();
    assert_eq!(latex.matches("InfC{").count(), nodes);
    assert!(latex.matches("\\begin{prooftree}").count() > 20);
    assert!(typeset(&latex).contains("unfold Collapsed depth 24 width 2"));
}

#[test]
fn latex_has_the_notation_of_proof_theory() {
    let text = "show omega^omega^omega^(Omega + 1) show omega^omega^2 show Eps([0, 0, 0, 0, 0, 0])\n\
                show B(0 = 0, 1, P([])) show in omega^3: [2, 1] unfold P([0, 0, 1, L[1], 0, 0]) depth 6";
    let latex = output("latex", &["-"], text).replace("\\allowbreak", "").replace([' ', '\n'], "");
    let notation = [
        r"\omega_{3}(\Omega+1)",
        r"\omega^{\omega^{2}}",
        r"\langle0^{\times6}\rangle",
        r"\mathcal{B}_{0=0,1}",
        r"$\langle2,1\rangle$",
        r"\AxiomC{$\models0\notin0$}",
    ];
    assert_has(&latex, &notation);
}

#[test]
fn names_stay_text_in_latex() {
    let text = typeset(&odd_output("latex"));
    for name in ["N&lt;$%#_{~^.bh", "a_b", "[U+4E2D]", "Cut(ax_0"] {
        assert!(text.contains(name), "no {name} in {text}");
    }
}

#[test]
fn graphviz_draws_every_node() {
    let picture = draw(&output("dot", &EXAMPLES[..1], ""));
    assert_eq!(picture.matches(": ⊢").count(), 83);
    assert!(picture.contains("premises cut off"));
}

#[test]
fn names_stay_text_in_dot() {
    let picture = draw(&odd_output("dot"));
    for name in ["&lt;b&gt;&quot;\\N&amp;lt;$%#_{~^.bh", "L[a_b]"] {
        assert!(picture.contains(name), "no {name} in {picture}");
    }
}
