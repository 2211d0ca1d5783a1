//! Which modules Lean has to check, in what order, and under which keys their results are cached.

use std::collections::{BTreeMap, BTreeSet};
use std::str::FromStr;

use super::audit;
use super::error::Refusal;
use super::module::digest;
use super::package::{Entry, Package, module_path};

/// The `index`-th of `count` parts of a package's modules, counting from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shard {
    pub(crate) index: usize,
    pub(crate) count: usize,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parse = || {
            let (index, count) = text.split_once('/')?;
            Some(Shard { index: index.parse().ok()?, count: count.parse().ok()? })
        };
        parse()
            .filter(|shard| (1..=shard.count).contains(&shard.index))
            .ok_or("expected i/n with i from 1 to n, such as 2/4")
    }
}

/// One module to check.
#[derive(Debug)]
pub(super) struct Unit<'a> {
    pub(super) name: String,
    pub(super) text: &'a str,
    /// What is expected of it, if it belongs to a certificate.
    pub(super) entry: Option<&'a Entry>,
    /// Positions in the plan, all before this one.
    pub(super) imports: Vec<usize>,
    /// A hash of its name, text and theorems, and of those of all that it imports.
    pub(super) key: String,
}

impl Unit<'_> {
    pub(super) fn theorems(&self) -> &[String] {
        self.entry.map_or(&[], |entry| &entry.theorems)
    }
}

struct Planner<'a> {
    package: &'a Package,
    entries: BTreeMap<&'a str, &'a Entry>,
    /// The position of each module met, which is `None` while its imports are being added.
    positions: BTreeMap<String, Option<usize>>,
    units: Vec<Unit<'a>>,
}

impl<'a> Planner<'a> {
    /// The modules `roots` and all that they import, each after its imports.
    fn plan(
        package: &'a Package,
        roots: impl IntoIterator<Item = String>,
    ) -> Result<Vec<Unit<'a>>, Refusal> {
        let entries = package.entries().map(|entry| (entry.name.as_str(), entry)).collect();
        let mut planner =
            Planner { package, entries, positions: BTreeMap::new(), units: Vec::new() };
        for root in roots {
            planner.add(&root, &root)?;
        }
        Ok(planner.units)
    }

    fn add(&mut self, name: &str, importer: &str) -> Result<usize, Refusal> {
        if let Some(position) = self.positions.get(name) {
            return position.ok_or_else(|| Refusal::Cycle(name.to_owned()));
        }
        let entry = self.entries.get(name).copied();
        let in_library = || self.package.library.files.get(&module_path(name));
        let text = entry.map(|entry| &entry.text).or_else(in_library).ok_or_else(|| {
            Refusal::ForeignImport { module: importer.to_owned(), import: name.to_owned() }
        })?;
        self.positions.insert(name.to_owned(), None);
        let imports = audit::imports(text)
            .iter()
            .filter(|import| !matches!(import.split('.').next(), Some("Init" | "Std")))
            .map(|import| self.add(import, name))
            .collect::<Result<Vec<_>, _>>()?;
        let theorems = entry.map(|entry| entry.theorems.join(" ")).unwrap_or_default();
        let imported = imports.iter().map(|&import| self.units[import].key.as_str());
        let key = digest([name, text, &theorems].into_iter().chain(imported));
        self.positions.insert(name.to_owned(), Some(self.units.len()));
        self.units.push(Unit { name: name.to_owned(), text, entry, imports, key });
        Ok(self.units.len() - 1)
    }
}

/// The modules of one shard. The parts are the modules that combine nothing and that no other
/// such module imports. The largest goes first, each to the shard that has least so far.
fn shard_roots(units: &[Unit], shard: Shard) -> Vec<String> {
    let plain = || units.iter().enumerate().filter(|(_, u)| !u.entry.is_some_and(|e| e.combines));
    let imported: BTreeSet<_> = plain().flat_map(|(_, unit)| &unit.imports).collect();
    let mut parts: Vec<_> = plain().filter(|(at, _)| !imported.contains(at)).collect();
    parts.sort_by_key(|&(at, unit)| (std::cmp::Reverse(unit.text.len()), at));
    let mut loads = vec![0; shard.count.min(parts.len())];
    let mut roots = Vec::new();
    for (_, unit) in parts {
        let lightest = (0..loads.len()).min_by_key(|&i| loads[i]).expect("there is a shard");
        loads[lightest] += unit.text.len();
        if lightest + 1 == shard.index {
            roots.push(unit.name.clone());
        }
    }
    roots
}

/// The certificates' modules with what they import, and with `library` all other modules too.
pub(super) fn plan(
    package: &Package,
    library: bool,
    shard: Option<Shard>,
) -> Result<Vec<Unit<'_>>, Refusal> {
    let paths = package.library.files.keys().filter(|_| library);
    let modules = paths.filter_map(|path| Some(path.strip_suffix(".lean")?.replace('/', ".")));
    let roots = package.entries().map(|entry| entry.name.clone()).chain(modules);
    let units = Planner::plan(package, roots)?;
    match shard {
        Some(shard) => Planner::plan(package, shard_roots(&units, shard)),
        None => Ok(units),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lean::module::Module;

    /// Shared definitions, three parts with the given texts, and a root.
    fn package(shared: &str, parts: [&str; 3]) -> Package {
        let module = |name: &str, imports: &[&str], text: &str| {
            let imports: Vec<_> = imports.iter().map(|i| format!("Certificates.{i}")).collect();
            let mut module = Module::new(&format!("Certificates.{name}"), &imports, "N");
            module.push(text);
            module
        };
        let names = ["A", "B", "C"];
        let mut modules = vec![module("Root", &names, "").combining(), module("Defs", &[], shared)];
        modules.extend(names.iter().zip(parts).map(|(name, text)| module(name, &["Defs"], text)));
        let mut package = Package::new();
        package.add("root.bh", "root", "", modules).unwrap();
        package
    }

    fn short(unit: &Unit) -> String {
        unit.name.replace("Certificates.", "")
    }

    #[test]
    fn an_edit_changes_the_keys_of_its_module_and_its_importers() {
        let before = package("", ["", "", ""]);
        let changed = |after: Package| {
            let (old, new) = (plan(&before, false, None).unwrap(), plan(&after, false, None));
            let pairs = old.iter().zip(new.unwrap());
            pairs.filter(|(old, new)| old.key != new.key).map(|(u, _)| short(u)).collect::<Vec<_>>()
        };
        assert_eq!(changed(package("", ["", "-- b", ""])), ["B", "Root"]);
        assert_eq!(changed(package("-- d", ["", "", ""])), ["Defs", "A", "B", "C", "Root"]);
    }

    #[test]
    fn shards_divide_the_parts_by_size() {
        let package = package("", ["-- a", "-- the largest part", "-- c"]);
        let names = |shard: &str| {
            let units = plan(&package, false, shard.parse().ok()).unwrap();
            units.iter().map(short).collect::<Vec<_>>()
        };
        assert_eq!(names("1/2"), ["Defs", "B"]);
        assert_eq!(names("2/2"), ["Defs", "A", "C"]);
        assert!(names("4/99999999999").is_empty());
        assert!(["0/2", "3/2", "1", "a/b"].iter().all(|text| text.parse::<Shard>().is_err()));
    }

    #[test]
    fn refuses_cycles_and_unknown_imports() {
        let refusal = |shared| plan(&package(shared, [""; 3]), false, None).unwrap_err();
        assert!(matches!(refusal("import Certificates.A"), Refusal::Cycle(_)));
        assert!(matches!(refusal("import Bachmann.Absent"), Refusal::ForeignImport { .. }));
    }
}
