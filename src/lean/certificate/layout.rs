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

/// The entries of one module.
struct Group {
    name: String,
    entries: Vec<Entry>,
    /// Whether it only joins the theorems of other modules.
    combines: bool,
}

/// The modules so far, each after those that it uses. The first has the settings.
pub(super) struct Layout {
    root: String,
    groups: Vec<Group>,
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
        Layout { root, groups: Vec::new() }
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
                let name = format!("{prefix}_{}", tag(&group[0].name));
                self.add(&name, std::mem::take(&mut group), false);
                bytes = 0;
            }
        }
    }

    pub(super) fn add(&mut self, name: &str, entries: Vec<Entry>, combines: bool) {
        self.groups.push(Group { name: self.full_name(name), entries, combines });
    }

    /// All modules, with a root that imports the others. Each module costs Lean about a second, so
    /// where there would be only one beside the settings, the root holds everything.
    pub(super) fn finish(self) -> Vec<Module> {
        let (Layout { root, groups }, mut homes) = (self, Homes::default());
        if groups.len() <= 2 {
            let entries = groups.into_iter().flat_map(|group| group.entries).collect();
            let whole = Group { name: root.clone(), entries, combines: false };
            return vec![whole.module(&root, &mut homes)];
        }
        let mut modules: Vec<_> = groups.iter().map(|g| g.module(&root, &mut homes)).collect();
        let imports: Vec<_> = modules.iter().map(Module::name).collect();
        modules.push(Module::new(&root, &imports, &root).combining());
        modules
    }
}

/// The module of each name that the file declares.
type Homes = FxHashMap<String, String>;

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
}

impl Group {
    fn module(&self, root: &str, homes: &mut Homes) -> Module {
        let texts = || self.entries.iter().flat_map(Entry::texts);
        let declared = texts().flat_map(words).chain(["settings"]).filter_map(|w| homes.get(w));
        let imports = declared.chain(self.entries.iter().flat_map(|entry| &entry.imports));
        let imports = Vec::from_iter(imports.collect::<BTreeSet<_>>());
        let mut module = Module::new(&self.name, &imports, root);
        module.push("open Bachmann\nset_option maxRecDepth 100000\nset_option maxHeartbeats 0");
        module.push("set_option linter.all false");
        module.push(&format!("set_option synthInstance.maxSize {}\n\n", "9".repeat(40)));
        let suffix = tag(&self.name);
        self.push_entries(&mut module, &format!("together_{suffix}"));
        self.push_conditions(&mut module, &format!("conditions_{suffix}"));

        // The data of a fragment lies in a namespace of its own, and nothing else refers to it.
        for text in texts().take_while(|text| !text.starts_with("namespace ")) {
            let heads = ["def ", "abbrev ", "scoped instance "];
            let rests = text.lines().flat_map(|line| heads.map(|head| line.strip_prefix(head)));
            let names = rests.flatten().filter_map(|rest| words(rest).next());
            homes.extend(names.map(|defined| (defined.to_owned(), self.name.clone())));
        }
        if self.combines { module.combining() } else { module }
    }

    /// `together` is the name for the conjunction of the claims that are tested jointly.
    fn push_entries(&self, module: &mut Module, together: &str) {
        let joint = self.entries.iter().filter_map(|entry| entry.joint.as_ref());
        let tests: Vec<_> = joint.map(|(_, test)| test).collect();
        let mut at = 0;
        for entry in &self.entries {
            if let Some((doc, Test { statement, .. })) = &entry.joint {
                if at == 0 {
                    let what = "this claim or a later one, which are checked together";
                    module.push_for(entry.line, what, &conjunction(together, &tests));
                }
                let (name, path) = (&entry.name, projection(at, tests.len()));
                let text =
                    format!("{doc}\ntheorem {name} :\n    {statement} :=\n  {together}{path}\n\n");
                module.push_for(entry.line, "this claim", &text);
                at += 1;
            }
            for block in &entry.blocks {
                module.push_for(entry.line, &block.what, &block.text);
            }
            entry.theorems.iter().for_each(|theorem| module.expect(theorem));
        }
    }

    fn push_conditions(&self, module: &mut Module, name: &str) {
        let Some(first) = self.entries.iter().find(|entry| !entry.conditions.is_empty()) else {
            return;
        };
        let all = self.entries.iter().flat_map(|entry| &entry.conditions);
        let distinct: IndexMap<_, _> = all.map(|test| (&test.statement, test)).collect();
        let theorem = conjunction(name, &distinct.into_values().collect::<Vec<_>>());
        let text = format!("/-- The side conditions of the terms above. -/\n{theorem}");
        module.push_for(first.line, "a side condition of this statement or a later one", &text);
        module.expect(name);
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
