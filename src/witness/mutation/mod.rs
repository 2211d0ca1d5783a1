//! Seeded corruptions of correct fragments, for testing every checker that judges them.

mod edits;
mod statement;

use std::collections::BTreeMap;

use fastrand::Rng;

use super::{Condition, Fragment, ReplayError, file, replay};
use crate::proof::Engine;
use crate::search::Settings;
use crate::spec::{self, Outcome, Report};
use crate::term::{Base, Limits};

/// The seed under which both replay and Lean are tested.
pub(crate) const SEED: u64 = 2019;
/// How many distinct mutants there are of each kind.
const QUOTA: usize = 24;

/// Small files with one fragment each. Together they have every rule and every kind of witness.
const SUBJECTS: [&str; 8] = [
    "unfold C(0, E^5(P([]))) depth 14",
    "collection (x, y) => x in y
     formula A = forall x in L[1], exists y, x in y
     unfold C(0, E^5(B(not A, 3, P([0, 0, 1, L[1], 0, 0])))) depth 6",
    "base 2
     collection (x, y) => x in y
     unfold P([0, 0, 1, {z in L[thetabar(1)] | z in z}]) depth 12 stages {0, thetabar(0)}",
    "base 2
     formula S = instance(instance(Ax(0), 1), {z in L[0] | z in 1 or z = 1})
     unfold I(instance(S, 1), 0, I(S, 1, P([1]))) depth 2 width 4",
    "unfold P([1]) along [omega, 0]",
    "schedule (0, 0, 0), (1, 0, 1), (2, 1, 0), (3, 0, 3)
     unfold E(P([])) depth 7",
    "collection (x, y) => x = y
     unfold P([0, 0, 1, L[thetabar(2)], 0, 0]) depth 5 width 3 stages {1, thetabar(1)}",
    "schedule (0, 0, 0), (1, 0, 1), (2, 1, 0), (3, 0, 3)
     search over 2 depth 9 width 3",
];

macro_rules! kinds {
    ($falsifying:ident: $($false_:ident)*; $others:ident: $($other:ident)*) => {
        /// What is corrupted.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Kind {
            $($false_,)*
            $($other,)*
        }

        const $falsifying: &[Kind] = &[$(Kind::$false_),*];
        const $others: &[Kind] = &[$(Kind::$other),*];
    };
}

kinds! {
    FALSIFYING: DroppedFormula AddedFormula Rule Height CutRank H0 H1 SearchLabel
        Path SwappedPremises Settings Base Code;
    OTHERS: DroppedPremise Completeness TruthWitness IndexWitness PrincipalWitness BoundWitness
        SourceWitness DescentWitness RankWitness H1Witness H2Witness H0Witness H3Witness SearchWitness
}

impl Kind {
    /// Whether every mutant of this kind says something false about paths and their labels. The
    /// others have true labels, but a wrong witness or a wrong account of what was cut off.
    pub(crate) fn falsifies(self) -> bool {
        FALSIFYING.contains(&self)
    }
}

/// A corrupted fragment, with the settings under which it is claimed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Mutant {
    pub(crate) kind: Kind,
    pub(crate) base: Base,
    pub(crate) settings: Settings,
    pub(crate) fragment: Fragment,
}

/// One correct fragment and its mutants. The engine of the report holds all their terms.
pub(crate) struct Batch {
    pub(crate) report: Report,
    pub(crate) original: Fragment,
    pub(crate) mutants: Vec<Mutant>,
    source: &'static str,
}

/// Runs a file, and takes its last fragment.
pub(super) fn subject(source: &str) -> (Report, Fragment) {
    let report = spec::run("subject.bh", source.as_bytes(), Limits::default());
    assert!(report.diagnostics().is_empty(), "{source}: {:?}", report.diagnostics());
    let fragment = report.statements.iter().rev().find_map(|checked| match &checked.outcome {
        Outcome::Unfold { unfolding, .. } => Some(Fragment::Unfolding(unfolding.clone())),
        Outcome::Search { fragment, .. } => Some(Fragment::Search(fragment.clone())),
        _ => None,
    });
    (report, fragment.expect("the file has a fragment"))
}

/// The same number of distinct mutants of every kind, grouped by the fragment that they corrupt.
pub(crate) fn batches(seed: u64) -> Vec<Batch> {
    let mut rng = Rng::with_seed(seed);
    let mut batches = Vec::from(SUBJECTS.map(|source| {
        let (report, original) = subject(source);
        Batch { report, original, mutants: Vec::new(), source }
    }));
    for &kind in FALSIFYING.iter().chain(OTHERS) {
        let attempts = (0..20_000).filter(|_| {
            let batch = &mut batches[rng.usize(..SUBJECTS.len())];
            let mutant =
                batch.mutate(kind, &mut rng).filter(|mutant| !batch.mutants.contains(mutant));
            mutant.map(|mutant| batch.mutants.push(mutant)).is_some()
        });
        assert_eq!(attempts.take(QUOTA).count(), QUOTA, "too few mutants of the kind {kind:?}");
    }
    batches
}

impl Batch {
    /// A mutant of this kind, unless the random choices allow none.
    fn mutate(&mut self, kind: Kind, rng: &mut Rng) -> Option<Mutant> {
        let engine = &mut self.report.engine;
        let (base, settings) = (engine.base().clone(), engine.settings().clone());
        let mut mutant = Mutant { kind, base, settings, fragment: self.original.clone() };
        match (kind, &mut mutant.fragment) {
            (Kind::Settings, fragment) => {
                mutant.settings = statement::settings(self.source, fragment, rng)?
            }
            (Kind::Base, fragment) => mutant.base = statement::base(engine, fragment, rng)?,
            (Kind::Code, Fragment::Unfolding(unfolding)) => {
                statement::code(engine, unfolding, rng)?
            }
            (_, Fragment::Unfolding(unfolding)) => edits::unfolding(engine, kind, unfolding, rng)?,
            (_, Fragment::Search(search)) => edits::search(engine, kind, search, rng)?,
        }
        (matches!(kind, Kind::Settings | Kind::Base) || mutant.fragment != self.original)
            .then_some(mutant)
    }
}

/// The condition that a wrong witness of this kind breaks.
fn broken_condition(kind: Kind) -> Option<Condition> {
    Some(match kind {
        Kind::TruthWitness | Kind::IndexWitness => Condition::Rule,
        Kind::PrincipalWitness
        | Kind::BoundWitness
        | Kind::SourceWitness
        | Kind::DescentWitness => Condition::L,
        Kind::RankWitness => Condition::C1,
        Kind::H1Witness => Condition::H1,
        Kind::H2Witness => Condition::H2,
        Kind::H0Witness | Kind::H3Witness => Condition::H3,
        Kind::Code | Kind::SearchLabel | Kind::SearchWitness => Condition::Labels,
        Kind::DroppedPremise | Kind::Completeness => Condition::Shape,
        _ => return None,
    })
}

#[test]
fn replay_accepts_each_original_and_rejects_every_mutant() {
    let mut counts = BTreeMap::<Kind, usize>::new();
    let mut scratch = Engine::default();
    for Batch { report, original, mutants, source } in batches(SEED) {
        let honest = file::write(&report.engine, &[original]);
        assert_eq!(
            replay(&mut scratch, &honest).map(|fragments| fragments.len()),
            Ok(1),
            "{source}"
        );
        for Mutant { kind, base, settings, fragment } in mutants {
            // The file has the right checksum, so only its content can give it away.
            let text = file::write_under(&report.engine, &base, &settings, &[fragment]);
            match replay(&mut scratch, &text) {
                Err(ReplayError::Rejected { violation, .. }) => {
                    let expected = broken_condition(kind).unwrap_or(violation.condition);
                    assert_eq!(violation.condition, expected, "{kind:?} of {source}");
                }
                // Under other settings, a term of the file may not exist at all.
                Err(ReplayError::Engine { .. }) if matches!(kind, Kind::Settings | Kind::Base) => {}
                other => panic!("{kind:?} of {source} gives {:?}", other.map(|_| "acceptance")),
            }
            *counts.entry(kind).or_default() += 1;
        }
    }
    for (kind, count) in &counts {
        let statement = if kind.falsifies() { "false statement" } else { "wrong witness" };
        println!("{kind:?} ({statement}): {count} rejected by replay");
    }
    assert_eq!(counts.len(), FALSIFYING.len() + OTHERS.len());
    assert!(counts.values().sum::<usize>() >= 300);
}
