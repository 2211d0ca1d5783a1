//! Hash-consing tables, which number the distinct values in the order of their arrival.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

/// Declares a `Copy` id. Its `Ord` is the order of creation and has no mathematical meaning.
macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub(crate) struct $name(u32);

        impl $name {
            /// The position in its table. Parts come before the terms that contain them.
            pub(crate) fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use id;

/// The number of the next entry. The limit on terms keeps every table far below 2³² entries.
pub(crate) fn next_id(len: usize) -> u32 {
    u32::try_from(len).expect("the term limit bounds every table")
}

/// Grows a table by an eighth. Doubling the largest ones would reserve far more address space than
/// the limits let them use.
fn make_room<T>(table: &mut Vec<T>, more: usize) {
    if table.capacity() - table.len() < more {
        table.reserve_exact(more + table.len() / 8 + 64);
    }
}

/// Distinct nodes, each with facts that are computed once.
pub(crate) struct Interner<N, F> {
    entries: Vec<(N, F)>,
    table: HashTable<u32>,
    /// For each entry, the first node that was added above it, or 0. See [`Self::find_above`].
    above: Vec<u32>,
}

impl<N, F> Default for Interner<N, F> {
    fn default() -> Self {
        Self { entries: Vec::new(), table: HashTable::new(), above: Vec::new() }
    }
}

impl<N: Copy + Eq + Hash, F> Interner<N, F> {
    pub(crate) fn find(&self, node: N) -> Option<u32> {
        let hash = FxBuildHasher.hash_one(node);
        self.table.find(hash, |&id| self.entries[id as usize].0 == node).copied()
    }

    /// Adds a node that [`Self::find`] did not find.
    pub(crate) fn push(&mut self, node: N, facts: F) -> u32 {
        let id = self.append(node, facts);
        let hash = |&id: &u32| FxBuildHasher.hash_one(self.entries[id as usize].0);
        self.table.insert_unique(hash(&id), id, hash);
        id
    }

    /// As [`Self::find`], for a node that has the entry `part` as a part, and is always looked up
    /// and added by way of the same part.
    ///
    /// Most terms of a large unfolding have just one term built on them. That one is kept beside
    /// its part and not in the table, which saves a cache miss for each.
    pub(crate) fn find_above(&self, part: usize, node: N) -> Option<u32> {
        match self.above[part] {
            0 => None,
            first if self.entries[first as usize].0 == node => Some(first),
            _ => self.find(node),
        }
    }

    /// Adds a node that [`Self::find_above`] did not find.
    pub(crate) fn push_above(&mut self, part: usize, node: N, facts: F) -> u32 {
        if self.above[part] != 0 {
            return self.push(node, facts);
        }
        self.above[part] = self.append(node, facts);
        self.above[part]
    }

    fn append(&mut self, node: N, facts: F) -> u32 {
        make_room(&mut self.entries, 1);
        self.entries.push((node, facts));
        self.above.push(0);
        next_id(self.entries.len() - 1)
    }

    pub(crate) fn node(&self, index: usize) -> N {
        self.entries[index].0
    }

    pub(crate) fn facts(&self, index: usize) -> &F {
        &self.entries[index].1
    }

    pub(crate) fn facts_mut(&mut self, index: usize) -> &mut F {
        &mut self.entries[index].1
    }

    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }
}

/// Distinct lists, stored end to end. The empty list has the number 0.
pub(crate) struct ListInterner<T> {
    items: Vec<T>,
    bounds: Vec<u32>,
    table: HashTable<u32>,
}

impl<T> Default for ListInterner<T> {
    fn default() -> Self {
        Self { items: Vec::new(), bounds: vec![0, 0], table: HashTable::new() }
    }
}

impl<T: Copy + Eq + Hash> ListInterner<T> {
    pub(crate) fn get(&self, index: usize) -> &[T] {
        slice(&self.items, &self.bounds, index)
    }

    /// The number of a list, and whether it is new.
    pub(crate) fn intern(&mut self, list: &[T]) -> (u32, bool) {
        if list.is_empty() {
            return (0, false);
        }
        let hash = FxBuildHasher.hash_one(list);
        if let Some(&id) = self.table.find(hash, |&id| self.get(id as usize) == list) {
            return (id, false);
        }
        let id = next_id(self.bounds.len() - 1);
        make_room(&mut self.items, list.len());
        self.items.extend_from_slice(list);
        self.bounds.push(next_id(self.items.len()));
        self.table.insert_unique(hash, id, |&id| {
            FxBuildHasher.hash_one(slice(&self.items, &self.bounds, id as usize))
        });
        (id, true)
    }
}

fn slice<'a, T>(items: &'a [T], bounds: &[u32], index: usize) -> &'a [T] {
    &items[bounds[index] as usize..bounds[index + 1] as usize]
}
