//! Divides a certificate into modules.
//!
//! Where a module ends depends on the statements at that place alone, and a module imports only
//! the definitions that it uses. So an edit changes the module that holds it and those that use it.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::Test;
use super::name::tag;
use crate::lean::module::Module;

/// A module ends after one statement in this many, on average.
const TYPICAL: u32 = 64;
const MOST_STATEMENTS: usize = 128;
const MOST_BYTES: usize = 100_000;

/// Lines of Lean, and what "Lean rejects" in them.
pub(super) struct Block {
    pub(super) what: String,
    pub(super) text: String,
}

/// The Lean for one statement, or for one part of a fragment.
#[derive(Default)]
pub(super) struct Entry {
    /// Its line in the `.bh` file.
    pub(super) line: usize,
    /// Tells it from all other entries.
    pub(super) name: String,
    pub(super) blocks: Vec<Block>,
    pub(super) theorems: Vec<String>,
    pub(super) imports: BTreeSet<String>,
    pub(super) conditions: Vec<Test>,
    /// A claim that is tested along with the others of its module, with its doc comment. Claims
    /// about one proof have most of their work in common.
    pub(super) joint: Option<(String, Test)>,
}

impl Entry {
    pub(super) fn push(&mut self, what: &str, text: String) {
        self.blocks.push(Block { what: what.into(), text });
    }

    fn texts(&self) -> impl Iterator<Item = &str> {
        let tests = self.conditions.iter().chain(self.joint.iter().map(|(_, test)| test));
        self.blocks.iter().map(|block| &*block.text).chain(tests.map(|test| &*test.statement))
    }
}

pub(super) struct Layout {
    root: String,
    /// The module of each name that the file declares.
    homes: FxHashMap<String, String>,
    modules: Vec<Module>,
}

/// The theorem `name`, which is the conjunction of `tests`.
fn conjunction(name: &str, tests: &[&Test]) -> String {
    fn balanced(tests: &[&Test]) -> (String, String) {
        let [test] = tests else {
            let (left, right) = tests.split_at(tests.len() / 2);
            let ((p, a), (q, b)) = (balanced(left), balanced(right));
            return (format!("({p} ∧\n    {q})"), format!("(.and {a} {b})"));
        };
        (format!("({})", test.statement), test.test.into())
    }
    let (statement, test) = balanced(tests);
    format!(
        "theorem {name} :\n    {statement} :=\n  Check.Test.holds {test} (by decide +kernel)\n\n"
    )
}

/// The projections that lead to the conjunct `at` among `count`.
fn projection(at: usize, count: usize) -> String {
    match (count, at.checked_sub(count / 2)) {
        (1, _) => String::new(),
        (_, None) => format!(".left{}", projection(at, count / 2)),
        (_, Some(at)) => format!(".right{}", projection(at, count - count / 2)),
    }
}

impl Layout {
    pub(super) fn new(root: String) -> Self {
        Layout { root, homes: FxHashMap::default(), modules: Vec::new() }
    }

    pub(super) fn full_name(&self, name: &str) -> String {
        format!("{}.{name}", self.root)
    }

    /// Adds entries in as many modules as they need.
    pub(super) fn add_all(&mut self, prefix: &str, entries: Vec<Entry>) {
        let (mut group, mut bytes) = (Vec::new(), 0);
        let mut entries = entries.into_iter().peekable();
        while let Some(entry) = entries.next() {
            let ends = u32::from_str_radix(&tag(&entry.name), 16).is_ok_and(|n| n % TYPICAL == 0);
            bytes += entry.texts().map(str::len).sum::<usize>();
            group.push(entry);
            let full = group.len() == MOST_STATEMENTS || bytes > MOST_BYTES;
            if ends || full || entries.peek().is_none() {
                self.add(&format!("{prefix}_{}", tag(&group[0].name)), &group, false);
                (group, bytes) = (Vec::new(), 0);
            }
        }
    }

    /// Adds one module. If it `combines`, it only joins the theorems of others.
    pub(super) fn add(&mut self, name: &str, entries: &[Entry], combines: bool) {
        let (name, suffix) = (self.full_name(name), tag(name));
        let is_letter = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let texts = || entries.iter().flat_map(Entry::texts);
        let words = texts().flat_map(|text| text.split(|c| !is_letter(c)));
        let imports = (words.filter_map(|word| self.homes.get(word)))
            .chain(entries.iter().flat_map(|entry| &entry.imports))
            .chain(self.homes.get("settings"));
        let imports = Vec::from_iter(imports.collect::<BTreeSet<_>>());
        let mut module = Module::new(&name, &imports, &self.root);
        module.push("open Bachmann\nset_option maxRecDepth 100000\nset_option maxHeartbeats 0");
        module.push(&format!("set_option synthInstance.maxSize {}\n\n", "9".repeat(40)));

        let joint: Vec<_> = entries.iter().filter(|entry| entry.joint.is_some()).collect();
        let together = format!("together_{suffix}");
        if let Some(first) = joint.first() {
            let tests: Vec<_> = joint.iter().flat_map(|entry| &entry.joint).map(|j| &j.1).collect();
            let what = "this claim or a later one, which are checked together";
            module.push_for(first.line, what, &conjunction(&together, &tests));
        }
        let mut at = 0;
        for entry in entries {
            if let Some((doc, Test { statement, .. })) = &entry.joint {
                let proof = format!("{together}{}", projection(at, joint.len()));
                let text =
                    format!("{doc}\ntheorem {} :\n    {statement} :=\n  {proof}\n\n", entry.name);
                module.push_for(entry.line, "this claim", &text);
                at += 1;
            }
            entry
                .blocks
                .iter()
                .for_each(|block| module.push_for(entry.line, &block.what, &block.text));
            entry.theorems.iter().for_each(|theorem| module.expect(theorem));
        }
        let conditions: IndexMap<_, _> = (entries.iter().flat_map(|entry| &entry.conditions))
            .map(|test| (&test.statement, test))
            .collect();
        if let Some(first) = entries.iter().find(|entry| !entry.conditions.is_empty()) {
            let name = format!("conditions_{suffix}");
            let theorem = conjunction(&name, &conditions.into_values().collect::<Vec<_>>());
            let text = format!("/-- The side conditions of the terms above. -/\n{theorem}");
            module.push_for(first.line, "a side condition of this statement or a later one", &text);
            module.expect(&name);
        }

        // The data of a fragment lies in a namespace of its own, and nothing else refers to it.
        for text in texts().take_while(|text| !text.starts_with("namespace ")) {
            let heads = ["def ", "abbrev ", "scoped instance "];
            let rests = text.lines().flat_map(|line| heads.map(|head| line.strip_prefix(head)));
            let names = rests.flatten().filter_map(|rest| rest.split(|c| !is_letter(c)).next());
            self.homes.extend(names.map(|defined| (defined.to_owned(), name.clone())));
        }
        self.modules.push(if combines { module.combining() } else { module });
    }

    /// All modules, with a root that imports the others.
    pub(super) fn finish(mut self) -> Vec<Module> {
        let imports: Vec<_> = self.modules.iter().map(Module::name).collect();
        let root = Module::new(&self.root, &imports, &self.root).combining();
        self.modules.push(root);
        self.modules
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn projections_follow_the_conjunction() {
        let tests = ["p", "q", "r"].map(|p| Test { statement: p.into(), test: ".decide" });
        let text = conjunction("all", &tests.each_ref()).replace("\n    ", " ");
        assert!(text.contains("((p) ∧ ((q) ∧ (r)))"), "{text}");
        assert_eq!([0, 1, 2].map(|at| projection(at, 3)), [".left", ".right.left", ".right.right"]);
    }
}
