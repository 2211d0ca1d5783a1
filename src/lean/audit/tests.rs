use super::*;
use crate::lean::library::Library;
use crate::lean::module::{Module, comment_text};

const THEOREM: &str =
    "def n : Nat := 2\n/-- A claim. -/\ntheorem claim : n = 2 := by decide +kernel";

fn verdict(body: &str) -> Result<(), Refusal> {
    let mut module = Module::new("Certificates.A", &["Bachmann.Spec.Code"], "A");
    module.push(body);
    module.expect("claim");
    let mut package = Package::new();
    package.add("a.bh", "a", "", vec![module]).unwrap();
    audit(&package)
}

#[test]
fn accepts_the_forms_that_bh_writes() {
    let more = "set_option maxRecDepth 9999 in\n@[reducible] def f := #[0x1F, (g 1).instance]\n\
                private theorem set_sorry : p.1 = .axiom := rfl -- sorry";
    assert_eq!(verdict(&format!("{THEOREM}\n{more}")), Ok(()));
}

#[test]
fn any_text_is_safe_in_a_comment() {
    let pieces = ["-", "/", "-/", "/-", "\n", " ", "sorry", "\"", "«", "!", "axiom x : False"];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..200 {
        let text: String = (0..8).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let body = format!("/-- {} -/\ndef m := 1\n{THEOREM}", comment_text(&text));
        assert_eq!(verdict(&body), Ok(()), "{body}");
    }
}

#[test]
fn refuses_each_way_round_the_kernel() {
    for (addition, reason) in [
        ("theorem t : False := sorry", "`sorry`"),
        ("theorem t : False := by .sorry", "`sorry`"),
        ("theorem t : False := (λsorry)", "`sorry`"),
        ("theorem t : False := _root_.sorryAx _ true", "`sorryAx`"),
        ("theorem t : False := by admit", "`admit`"),
        ("theorem t : 1 = 1 := by native_decide", "`native_decide`"),
        ("theorem t : 1 = 1 := by decide +native", "`native`"),
        ("theorem t : b = true := Lean.ofReduceBool _ _ rfl", "`ofReduceBool`"),
        ("axiom wrong : False", "`axiom`"),
        ("def x := 1 private axiom wrong : False", "`axiom`"),
        ("def x := 1.axiom wrong : False", "`axiom`"),
        ("def x := 1axiom wrong : False", "malformed number"),
        ("unsafe def x : False := x", "`unsafe`"),
        ("@[implemented_by g] def f := 1", "attribute `implemented_by`"),
        ("@[reducible, simp] def f := 1", "attribute"),
        ("set_option debug.skipKernelTC true", "option `debug.skipKernelTC`"),
        ("set_option warningAsError false", "option `warningAsError`"),
        ("#exit", "`#exit`"),
        ("#guard_msgs (drop error) in example : False := rfl", "`#guard_msgs`"),
        ("  local notation:max x => True", "`local`"),
        ("  instance : LT Nat := ⟨fun _ _ => True⟩", "`instance`"),
        ("  macro_rules", "`macro_rules`"),
        ("  run_cmd pure ()", "`run_cmd`"),
        ("import Lean", "import `Lean`"),
        ("import all Bachmann.Spec.Code", "import `all`"),
        ("future_command x", "not a command"),
        ("def s := \" -- \" axiom wrong : False", "character \""),
        ("def «a -- » := 1 axiom wrong : False", "character «"),
        ("def x := do let y <--1 axiom wrong : False", "no space before"),
        ("/-/- -/ axiom wrong : False -- -/", "start with a space"),
        ("/- /-/ -/ -/", "within a comment"),
        ("/- open", "does not end"),
    ] {
        let refusal = verdict(&format!("{THEOREM}\n{addition}")).expect_err(addition).to_string();
        let placed = refusal.starts_with("Certificates/A.lean:11: ");
        assert!(placed && refusal.contains(reason), "{addition}: {refusal}");
    }
}

#[test]
fn an_expected_theorem_must_be_stated() {
    for body in ["", "-- theorem claim : True := trivial", "def claim : Nat := 1"] {
        assert!(matches!(verdict(body), Err(Refusal::NoTheorem { .. })), "{body}");
    }
}

#[test]
fn names_from_the_index_cannot_carry_lean_text() {
    for name in ["a\n#exit", "../a", "a b", "", "a -- b"] {
        assert!(!is_plain_name(name), "{name}");
    }
}

#[test]
fn the_fingerprint_follows_statements_and_not_proofs() {
    let print = |text: &str| fingerprint(text, &["A.claim".to_owned()]);
    for same in [
        THEOREM.replace("by decide +kernel", "rfl"),
        format!("-- A note.\n{THEOREM}\ntheorem more : True := trivial"),
    ] {
        assert_eq!(print(&same), print(THEOREM), "{same}");
    }
    for other in [
        THEOREM.replace("n = 2", "True"),
        THEOREM.replace("Nat := 2", "Nat := 3"),
        format!("theorem more : True := trivial def Eq := 1\n{THEOREM}"),
    ] {
        assert_ne!(print(&other), print(THEOREM), "{other}");
    }
    let binding = |rest: &str| print(&format!("theorem claim : let a := 1; {rest} := rfl"));
    assert_ne!(binding("a = 1"), binding("a = a"));
}

#[test]
fn the_library_stays_within_the_kernel() {
    let harmless = "stop config";
    for (path, text) in Library::embedded().files.iter().filter(|(path, _)| path.ends_with(".lean"))
    {
        for token in tokens(text).iter().filter(|token| matches!(token.kind, Kind::Name { .. })) {
            let escape = token.text.split('.').any(|w| among(ESCAPES, w) && !among(harmless, w));
            let forbidden = escape || is_keyword(token, "axiom warningAsError");
            assert!(!forbidden, "{path}:{}: {}", token.line, token.text);
        }
    }
}
