//! The Lean names of what a file declares and claims. They depend on nothing else in the file.

use crate::lean::module::digest;

/// The most characters of a claim that its name spells out.
const SPELLED: usize = 48;

/// A user's name as a Lean name, differently for different names. The prefix keeps it apart from
/// Lean's keywords.
pub(super) fn identifier(kind: &str, name: &str) -> String {
    let spell = |c: char| match c {
        '_' => "__".into(),
        c if c.is_ascii_alphanumeric() => c.to_string(),
        c => format!("_{:x}_", u32::from(c)),
    };
    format!("{kind}_{}", name.chars().map(spell).collect::<String>())
}

/// Eight hexadecimal digits that stand for `text`.
pub(super) fn tag(text: &str) -> String {
    digest([text])[..8].to_owned()
}

/// The name of the theorem for a statement: its first words, and a hash of all but its layout and
/// comments.
pub(super) fn theorem(statement: &str) -> String {
    let lines = statement.lines().map(|line| line.split_once("--").map_or(line, |(code, _)| code));
    let code = lines.collect::<Vec<_>>().join(" ");
    let spoken = [("==", " eq "), ("<=", " le "), (">=", " ge "), ("!=", " ne "), ("->", " to ")]
        .into_iter()
        .chain([("<", " lt "), (">", " gt ")])
        .fold(code.clone(), |text, (symbol, word)| text.replace(symbol, word));
    let mut name = String::new();
    for word in spoken.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()) {
        if name.len() + word.len() > SPELLED {
            break;
        }
        name = name + word + "_";
    }
    name + &tag(&code.split_whitespace().collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_theorem_keeps_its_name_under_layout_and_comments() {
        let name = theorem("assert height(Q) < Omega");
        assert!(name.starts_with("assert_height_Q_lt_Omega_"), "{name}");
        assert_eq!(name, theorem("assert height( Q ) -- why\n  <Omega"));
        assert_ne!(theorem("assert 1 + 2 < 3"), theorem("assert 1 * 2 < 3"));
    }

    #[test]
    fn different_names_stay_different() {
        assert_eq!(identifier("ordinal", "γ"), "ordinal__3b3_");
        assert_ne!(identifier("ordinal", "γ"), identifier("ordinal", "_3b3_"));
    }
}
