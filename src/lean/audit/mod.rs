//! Refuses a package in which Lean could accept a theorem that its kernel has not checked.
//!
//! The library is known by its hash. A certificate may hold only the few forms that `bh` writes:
//! definitions and theorems, with no new syntax, attribute or option that bears on checking.

mod lexer;
#[cfg(test)]
mod tests;

use std::collections::HashSet;

use super::error::Refusal;
use super::module::{CERTIFICATES, digest};
use super::package::{Entry, Package, module_path};
use lexer::{Kind, Token, tokens};

/// The axioms that a theorem may depend on: those of Lean's own logic.
pub(super) const STANDARD_AXIOMS: [&str; 3] = ["propext", "Classical.choice", "Quot.sound"];

const COMMANDS: &str =
    "module import namespace section end open set_option def abbrev theorem example";
const MODIFIERS: &str = "public private protected noncomputable";
/// The one instance that a certificate declares.
const SETTINGS: &str = "scoped instance settings : Settings where";
const ATTRIBUTES: &str = "expose reducible irreducible";
const OPTIONS: &str = "maxRecDepth maxHeartbeats exponentiation.threshold synthInstance.maxSize";

/// Words that leave a gap in a proof or go round the kernel, as any component of a name.
const ESCAPES: &str = "sorry sorryAx admit stop native native_decide bv_decide bv_check \
    ofReduceBool ofReduceNat reduceBool reduceNat trustCompiler lcProof unsafe partial \
    implemented_by extern csimp skipKernelTC run_tac by_elab include_str config";

/// The keywords of Lean's other commands, none of which `bh` writes.
const OTHER_COMMANDS: &str = "axiom opaque instance structure class inductive coinductive mutual \
    deriving variable universe include omit export attribute initialize notation infix infixl \
    infixr prefix postfix macro macro_rules syntax elab elab_rules binder_predicate unif_hint \
    init_quot prelude seal unseal meta local scoped add_decl_doc grind_pattern grind_propagator \
    gen_injective_theorems recommended_spelling tactic_extension with_weak_namespace";
const OTHER_COMMAND_PREFIXES: &str = "run_ builtin_ register_ declare_ simproc dsimproc";

fn among(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// Whether `name` is ASCII words joined by dots, and so safe as Lean text and as a path.
fn is_plain_name(name: &str) -> bool {
    matches!(tokens(name)[..], [Token { kind: Kind::Name { .. }, text, .. }] if text == name)
}

fn is_keyword(token: &Token, list: &str) -> bool {
    token.kind == Kind::Name { field: false } && among(list, token.text)
}

/// What is wrong with the name `rest[0]`, given the tokens after it.
fn name_fault(rest: &[Token], field: bool) -> Option<String> {
    let name = rest[0].text;
    let next = rest.get(1).map_or("", |token| token.text);
    let starts = |words: &str| {
        words.split(' ').eq(rest.iter().map(|t| t.text).take(words.split(' ').count()))
    };
    if starts(SETTINGS) || SETTINGS.split_once(' ').is_some_and(|(_, rest)| starts(rest)) {
        None
    } else if let Some(word) = name.split('.').find(|word| among(ESCAPES, word)) {
        Some(format!("`{word}` could leave a proof unchecked by the kernel"))
    } else if name == "set_option" && !among(OPTIONS, next) && !next.starts_with("linter.") {
        Some(format!("a certificate does not set the option `{next}`"))
    } else if name == "import" && !is_own_module(next) {
        Some(format!("a certificate does not import `{next}`"))
    } else if !field
        && (among(OTHER_COMMANDS, name)
            || OTHER_COMMAND_PREFIXES.split(' ').any(|prefix| name.starts_with(prefix)))
    {
        Some(format!("a certificate does not use `{name}`"))
    } else {
        None
    }
}

fn is_own_module(name: &str) -> bool {
    name.split_once('.').is_some_and(|(root, _)| root == "Bachmann" || root == CERTIFICATES)
}

/// What is wrong with the token `rest[0]`.
fn fault(rest: &[Token]) -> Option<String> {
    let token = &rest[0];
    let text = |i: usize| rest.get(i).map_or("", |token| token.text);
    let fault = match (token.kind, token.text) {
        (Kind::Unclear(what), _) => Some(what.to_owned()),
        (Kind::Name { field }, _) => name_fault(rest, field),
        (_, "@") if text(1) == "[" && !(among(ATTRIBUTES, text(2)) && text(3) == "]") => {
            Some(format!("a certificate does not use the attribute `{}`", text(2)))
        }
        (_, "#") if text(1) != "[" => Some(format!("a certificate does not use `#{}`", text(1))),
        (_, "\"" | "`" | "«" | "»" | "$") => {
            Some(format!("a certificate does not use the character {}", token.text))
        }
        _ => None,
    };
    let starts_command =
        is_keyword(token, COMMANDS) || is_keyword(token, MODIFIERS) || token.text == "scoped";
    let stray = token.starts_line && matches!(token.kind, Kind::Name { .. }) && !starts_command;
    fault.or_else(|| stray.then(|| format!("`{}` is not a command of a certificate", token.text)))
}

/// The text's commands, each from its keyword to the next one.
fn commands<'a, 'b>(tokens: &'b [Token<'a>]) -> impl Iterator<Item = &'b [Token<'a>]> {
    tokens.chunk_by(|_, next| !is_keyword(next, COMMANDS) && !is_keyword(next, "instance"))
}

/// The last component of the name of the theorem that `command` states.
fn theorem_name<'a>(command: &[Token<'a>]) -> Option<&'a str> {
    match command {
        [keyword, name, ..] if keyword.text == "theorem" => Some(last_component(name.text)),
        _ => None,
    }
}

fn last_component(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(_, last)| last)
}

/// A theorem without its proof: up to the first `:=` that is outside brackets and ends no `let`.
fn statement<'a, 'b>(theorem: &'b [Token<'a>]) -> &'b [Token<'a>] {
    let (mut depth, mut bindings) = (0, 0);
    let end = theorem.iter().position(|token| {
        match token.text {
            "(" | "[" | "{" | "⟨" => depth += 1,
            ")" | "]" | "}" | "⟩" => depth -= 1,
            "let" | "have" if depth == 0 => bindings += 1,
            ":=" if depth == 0 => bindings -= 1,
            _ => {}
        }
        bindings < 0
    });
    &theorem[..end.unwrap_or(theorem.len())]
}

/// A hash of what a module says: its definitions and the statements of `theorems`. It ignores
/// comments, layout, options, proofs and further theorems.
pub(super) fn fingerprint(text: &str, theorems: &[String]) -> String {
    let expected: HashSet<_> = theorems.iter().map(|name| last_component(name)).collect();
    let tokens = tokens(text);
    let said = commands(&tokens).flat_map(|command| match theorem_name(command) {
        Some(name) if expected.contains(name) => statement(command),
        _ if among("theorem example set_option", command[0].text) => &[],
        _ => command,
    });
    let words = said.filter(|token| !is_keyword(token, MODIFIERS)).map(|token| token.text);
    digest([words.collect::<Vec<_>>().join(" ")])
}

/// The modules that `text` imports.
pub(super) fn imports(text: &str) -> Vec<String> {
    let tokens = tokens(text);
    let imports = commands(&tokens).filter(|command| command[0].text == "import");
    let names = imports.filter_map(|command| command[1..].iter().find(|name| name.text != "all"));
    names.map(|name| name.text.to_owned()).collect()
}

fn audit_module(entry: &Entry) -> Result<(), Refusal> {
    let inside = entry.name.strip_prefix(CERTIFICATES).is_some_and(|rest| rest.starts_with('.'));
    if !inside {
        return Err(Refusal::BadName(entry.name.clone()));
    }
    if let Some(name) = entry.theorems.iter().chain([&entry.name]).find(|n| !is_plain_name(n)) {
        return Err(Refusal::BadName(name.clone()));
    }
    let file = module_path(&entry.name);
    let tokens = tokens(&entry.text);
    if let Some((at, what)) = (0..tokens.len()).find_map(|at| Some((at, fault(&tokens[at..])?))) {
        return Err(Refusal::Forbidden { file, line: tokens[at].line, what });
    }
    let stated: HashSet<_> = commands(&tokens).filter_map(theorem_name).collect();
    match entry.theorems.iter().find(|name| !stated.contains(last_component(name))) {
        Some(theorem) => Err(Refusal::NoTheorem { file, theorem: theorem.clone() }),
        None => Ok(()),
    }
}

/// The part of the audit that comes before Lean runs.
pub(super) fn audit(package: &Package) -> Result<(), Refusal> {
    package.library.audit()?;
    let mut names = HashSet::new();
    let theorems = package.entries().flat_map(|entry| &entry.theorems).map(|name| (true, name));
    let modules = package.entries().map(|entry| (false, &entry.name));
    if let Some((_, name)) = theorems.chain(modules).find(|&listed| !names.insert(listed)) {
        return Err(Refusal::Twice(name.clone()));
    }
    package.entries().try_for_each(audit_module)
}

/// Refuses modules that no longer say what was exported. This comes after Lean has run, so that a
/// false statement is reported as false.
pub(super) fn audit_statements(package: &Package) -> Result<(), Refusal> {
    let restated = |entry: &&Entry| fingerprint(&entry.text, &entry.theorems) != entry.statements;
    match package.entries().find(restated) {
        Some(entry) => Err(Refusal::Restated(module_path(&entry.name))),
        None => Ok(()),
    }
}
