//! The names that stand for the long and the repeated terms of a fragment.

use rustc_hash::FxHashMap;

use super::term_sharing::Shared;
use super::{Phrase, Printer};
use crate::spec::{Checked, Outcome, Report, Value};

/// When a subterm gets a name.
#[derive(Clone, Copy)]
pub(super) struct Folding {
    /// If it occurs twice and has this many symbols.
    pub(super) repeated: usize,
    /// If it has more symbols than this.
    pub(super) longest: usize,
}

impl Folding {
    pub(super) fn printer<'a, 'v>(
        self,
        printer: Printer<'a>,
        values: impl IntoIterator<Item = &'v Value>,
    ) -> Printer<'a> {
        printer.sharing_within(values, self.repeated, self.longest)
    }
}

/// Leaves out the values that change nothing about which terms get names: numbers, and a term
/// that has come twice already.
pub(super) fn at_most_twice(values: impl Iterator<Item = Value>) -> Vec<Value> {
    let mut counts: FxHashMap<_, usize> = FxHashMap::default();
    let kept = values.filter(|value| match shared(value) {
        Some(term) => *counts.entry(term).and_modify(|count| *count += 1).or_insert(1) <= 2,
        None => !matches!(value, Value::Number(_)),
    });
    kept.collect()
}

fn shared(value: &Value) -> Option<Shared> {
    match *value {
        Value::Ordinal(s) => Some(Shared::Ordinal(s)),
        Value::Set(a) => Some(Shared::Set(a)),
        Value::Formula(formula) => Some(Shared::Formula(formula)),
        Value::Proof(code) => Some(Shared::Proof(code)),
        _ => None,
    }
}

impl Printer<'_> {
    /// Where the file declares an abbreviated term before `statement`, it goes by that name. The
    /// other abbreviations move up, so that their numbers have no gaps.
    pub(super) fn adopt_declared_names(&mut self, report: &Report, statement: &Checked) {
        let mut declared = FxHashMap::default();
        for earlier in report.statements.iter().take_while(|s| s.span.start < statement.span.start)
        {
            if let Outcome::Declaration { name, value } = &earlier.outcome {
                declared.entry(shared(&value.value)).or_insert(name);
            }
        }
        let mut free: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for definition in self.definitions.iter().rev() {
            free.entry(definition.keyword).or_default().push(definition.name.clone());
        }
        for (position, definition) in self.definitions.iter_mut().enumerate() {
            let term = shared(&definition.value);
            let name = declared.get(&term).map(|&name| name.clone());
            if let Some((term, name)) =
                term.zip(name.or_else(|| free.get_mut(definition.keyword)?.pop()))
            {
                self.names.insert(term, Phrase::Abbreviation(name.clone(), position));
                definition.name = name;
            }
        }
    }
}

/// Keeps track of the abbreviations that a reader has been told.
pub(super) struct Glossary<'a> {
    printer: &'a Printer<'a>,
    told: Vec<bool>,
}

impl<'a> Glossary<'a> {
    pub(super) fn new(printer: &'a Printer<'a>) -> Self {
        Glossary { printer, told: vec![false; printer.definitions().len()] }
    }

    /// The names and values of the abbreviations that `phrases` need and that are still untold,
    /// each after those that it uses. From now on they count as told.
    pub(super) fn introduce(&mut self, phrases: &[Phrase]) -> Vec<(&'a str, Phrase)> {
        let (mut wanted, mut new) = (Vec::new(), Vec::new());
        phrases.iter().for_each(|phrase| abbreviations(phrase, &mut wanted));
        let definitions = self.printer.definitions();
        while let Some(position) = wanted.pop() {
            if !std::mem::replace(&mut self.told[position], true) {
                let value = self.printer.expanded(&definitions[position].value);
                abbreviations(&value, &mut wanted);
                new.push((position, value));
            }
        }
        new.sort_by_key(|&(position, _)| position);
        new.into_iter().map(|(position, value)| (&*definitions[position].name, value)).collect()
    }
}

/// Collects the positions of the abbreviations in a phrase.
fn abbreviations(phrase: &Phrase, found: &mut Vec<usize>) {
    match phrase {
        Phrase::Abbreviation(_, position) => found.push(*position),
        Phrase::Call(_, parts)
        | Phrase::Constructor(_, parts)
        | Phrase::Infix(_, parts)
        | Phrase::Brackets(_, parts) => parts.iter().for_each(|part| abbreviations(part, found)),
        Phrase::Eliminations(_, part) | Phrase::Power(part) | Phrase::Level(part) => {
            abbreviations(part, found);
        }
        Phrase::Separation(range, body) | Phrase::Quantified(_, range, body) => {
            abbreviations(range, found);
            abbreviations(body, found);
        }
        Phrase::Number(_)
        | Phrase::SmallOmega
        | Phrase::BigOmega
        | Phrase::Name(_)
        | Phrase::Variable(_)
        | Phrase::Elided => {}
    }
}
