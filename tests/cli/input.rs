//! A file gives the same result however it was typed and saved.

use crate::check;

const PLAIN: &str = "\
-- Goedel
formula A = forall x in omega, not x notin x and x != x or exists y, y = x -> y in x
show
  A
show thetabar(Omega * 2) + eps(0)
assert omega <= Omega
";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// The results, without the source lines that head them.
fn results(input: &[u8]) -> Vec<String> {
    let output = check(input).expect(0, &[]).stdout;
    output.lines().filter(|line| !line.starts_with("--")).map(str::to_owned).collect()
}

#[test]
fn encodings_and_spellings_give_one_result() {
    let twins = [
        ("forall ", "∀"),
        ("exists ", "∃"),
        ("notin", "∉"),
        ("not ", "¬"),
        (" in ", "∈"),
        ("and", "∧"),
        (" or ", "∨"),
        ("!=", "≠"),
        ("->", "→"),
        ("<=", "≤"),
        ("*", "·"),
        ("thetabar", "ϑ̄"),
        ("Omega", "Ω"),
        ("omega", "ω"),
        ("eps", "ε"),
    ];
    let unicode =
        twins.iter().fold(PLAIN.to_owned(), |text, (ascii, twin)| text.replace(ascii, twin));
    let windows = format!("\u{feff}{}", unicode.replace('\n', "\r\n"));
    let expected = results(PLAIN.as_bytes());
    assert!(expected.contains(&"ϑ̄(Ω · 2) + ε(0)".to_owned()), "{expected:?}");
    for variant in [
        utf16(&windows, u16::to_le_bytes),
        utf16(&windows, u16::to_be_bytes),
        utf16(&unicode, u16::to_le_bytes),
        [b"-- G\xf6del\x92s \x96", unicode.as_bytes()].concat(),
        unicode.replace('ϑ', "θ").replace('Ω', "\u{2126}").into(),
        unicode.replace('∉', "∈\u{338}").replace('≠', "=\u{338}").into(),
        PLAIN.replace(' ', "\t").into(),
        PLAIN.replace(' ', "\u{a0}").into(),
        PLAIN.replace('\n', "\r").into(),
        PLAIN.trim_end().into(),
        windows.into(),
    ] {
        assert_eq!(results(&variant), expected);
    }
}

#[test]
fn places_count_characters_in_every_encoding() {
    let text = "\u{feff}show 1\r\nshow ω + x";
    for bytes in [text.into(), utf16(text, u16::to_le_bytes)] {
        check(bytes).expect(2, &["<stdin>:2:10"]);
    }
}

#[test]
fn what_is_ambiguous_is_named() {
    check(b"show 1\nshow \xac 0 in 1")
        .expect(2, &["<stdin>:2:6", "0xAC", "Windows-1252", "as UTF-8"]);
    check("\u{1b}[32mshow 1").expect(2, &["colour code"]);
    check("show ? + 1").expect(2, &["legacy code page"]);
    check(b"\xff\xfes\0h").expect(2, &["UTF-16LE, but is cut off"]);
    check(b"\0\0\0\0").expect(2, &["binary file"]);
}

#[test]
fn an_empty_file_claims_nothing() {
    assert_eq!(check("-- later\n").expect(0, &[]).stdout, "<stdin>: 0 claims hold\n");
}
