//! Dilators given by `cases`: constructors with keys, and the finite check of a table.

use std::cmp::Ordering;

/// One position of a key. The variants stand in their order: at one position a number is
/// below a variable, which is below a reversed variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum KeyPart {
    Number(u64),
    /// The argument with this index.
    Variable(usize),
    /// The argument with this index, compared the other way round.
    Reversed(usize),
}

impl KeyPart {
    fn class(self) -> u8 {
        match self {
            Self::Number(_) => 0,
            Self::Variable(_) => 1,
            Self::Reversed(_) => 2,
        }
    }

    fn variable(self) -> Option<usize> {
        match self {
            Self::Number(_) => None,
            Self::Variable(index) | Self::Reversed(index) => Some(index),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Constructor {
    pub(crate) name: String,
    /// For each argument, whether `<` rather than a comma separates it from the one before.
    pub(crate) above_previous: Vec<bool>,
    pub(crate) key: Vec<KeyPart>,
}

impl Constructor {
    pub(crate) fn arity(&self) -> usize {
        self.above_previous.len()
    }

    /// The indices of the arguments that must exceed their predecessor.
    pub(crate) fn increasing(&self) -> impl Iterator<Item = usize> + '_ {
        (1..self.arity()).filter(|&index| self.above_previous[index])
    }

    /// The lengths of the maximal increasing runs of arguments.
    pub(crate) fn runs(&self) -> impl Iterator<Item = usize> + '_ {
        self.above_previous.chunk_by(|_, &next| next).map(<[bool]>::len)
    }

    pub(super) fn reverses(&self) -> bool {
        (0..self.arity()).any(|i| matches!(self.first_occurrence(i), Some(KeyPart::Reversed(_))))
    }

    fn first_occurrence(&self, argument: usize) -> Option<KeyPart> {
        let mut parts = self.key.iter().copied();
        parts.find(|part| part.variable() == Some(argument))
    }
}

/// A term of a table over a finite order `0 < 1 < …`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TableTerm {
    pub(crate) constructor: usize,
    pub(crate) arguments: Vec<usize>,
}

/// Two distinct terms with one key, over the finite order of this many points.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TableTie {
    pub(crate) points: usize,
    pub(crate) terms: [TableTerm; 2],
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Table {
    /// The name of the dilator that it defines.
    pub(crate) name: String,
    pub(crate) constructors: Vec<Constructor>,
}

impl Table {
    /// Compares the keys of two constructors. `arguments(i, j)` compares the left term's
    /// argument `i` with the right term's argument `j`.
    pub(super) fn compare_keys<E>(
        &self,
        left: usize,
        right: usize,
        mut arguments: impl FnMut(usize, usize) -> Result<Ordering, E>,
    ) -> Result<Ordering, E> {
        let (left, right) = (&self.constructors[left].key, &self.constructors[right].key);
        for (&a, &b) in left.iter().zip(right) {
            let ordering = match (a, b) {
                (KeyPart::Number(m), KeyPart::Number(n)) => m.cmp(&n),
                (KeyPart::Variable(i), KeyPart::Variable(j)) => arguments(i, j)?,
                (KeyPart::Reversed(i), KeyPart::Reversed(j)) => arguments(i, j)?.reverse(),
                _ => a.class().cmp(&b.class()),
            };
            if ordering.is_ne() {
                return Ok(ordering);
            }
        }
        Ok(left.len().cmp(&right.len()))
    }

    /// Two distinct terms that the keys fail to separate. There are none, over any linear
    /// order, exactly if the table is a prae-dilator.
    pub(crate) fn tie(&self) -> Option<TableTie> {
        let count = self.constructors.len();
        (0..count).find_map(|c| self.forgotten(c)).or_else(|| {
            (0..count).find_map(|right| (0..right).find_map(|left| self.overlap(left, right)))
        })
    }

    /// Whether a variable first occurs reversed. A prae-dilator is a dilator exactly if none does.
    pub(super) fn reverses(&self) -> bool {
        self.constructors.iter().any(Constructor::reverses)
    }

    /// Two terms of one constructor that differ in an argument which its key leaves out.
    fn forgotten(&self, constructor: usize) -> Option<TableTie> {
        let found = &self.constructors[constructor];
        let arity = found.arity();
        let missing = (0..arity).find(|&i| found.first_occurrence(i).is_none())?;
        let shared = (0..arity).filter(|&i| i != missing).map(|i| (i, i));
        self.solve([constructor; 2], shared, Some((missing, arity + missing)))
    }

    /// Terms of two different constructors whose keys unify.
    fn overlap(&self, left: usize, right: usize) -> Option<TableTie> {
        let (a, b) = (&self.constructors[left].key, &self.constructors[right].key);
        let alike = |(&p, &q): (&KeyPart, &KeyPart)| {
            p.class() == q.class() && (p.variable().is_some() || p == q)
        };
        if a.len() != b.len() || !a.iter().zip(b).all(alike) {
            return None;
        }
        let shared = a.iter().zip(b);
        let shared = shared.filter_map(|(p, q)| p.variable().zip(q.variable()));
        self.solve([left, right], shared, None)
    }

    /// The least arguments for two constructors that agree on the `shared` pairs of indices
    /// and increase where they must. `apart` is one more strict inequality, between indices
    /// into both argument lists written one after the other.
    fn solve(
        &self,
        constructors: [usize; 2],
        shared: impl Iterator<Item = (usize, usize)>,
        apart: Option<(usize, usize)>,
    ) -> Option<TableTie> {
        let [left, right] = constructors.map(|c| &self.constructors[c]);
        let offset = left.arity();
        let total = offset + right.arity();
        // An edge (i, j, gap) demands value[j] ≥ value[i] + gap.
        let edges: Vec<(usize, usize, usize)> = shared
            .flat_map(|(i, j)| [(i, offset + j, 0), (offset + j, i, 0)])
            .chain(left.increasing().map(|i| (i - 1, i, 1)))
            .chain(right.increasing().map(|j| (offset + j - 1, offset + j, 1)))
            .chain(apart.map(|(i, j)| (i, j, 1)))
            .collect();
        let mut values = vec![0; total];
        while let Some(&(i, j, gap)) =
            edges.iter().find(|&&(i, j, gap)| values[j] < values[i] + gap)
        {
            values[j] = values[i] + gap;
            // Only a cycle through a strict inequality pushes a value this far.
            if values[j] >= total {
                return None;
            }
        }
        let term = |side: usize, arguments: &[usize]| TableTerm {
            constructor: constructors[side],
            arguments: arguments.to_vec(),
        };
        Some(TableTie {
            points: values.iter().max().map_or(0, |top| top + 1),
            terms: [term(0, &values[..offset]), term(1, &values[offset..])],
        })
    }
}
