//! Mutants that differ from a correct fragment at one node.

use fastrand::Rng;

use super::Kind;
use crate::proof::{Axiomatic, Engine, Rule};
use crate::search;
use crate::term::cantor::Cantor;
use crate::term::{Derivation, Formula, Ordinal, Reason, Set, Step};
use crate::witness::{Inequality, Node, Premise, SearchFragment, Source, Truism, Unfolding};

fn pick<'a, T>(items: &'a mut [T], rng: &mut Rng) -> Option<&'a mut T> {
    let position = rng.choice(0..items.len())?;
    items.get_mut(position)
}

/// Another ordinal, often a close one, and below Ω if `s` is.
fn nearby(engine: &mut Engine, s: Ordinal, rng: &mut Rng) -> Option<Ordinal> {
    let other = match rng.u8(..4) {
        0 => engine.add_natural(s, rng.u64(1..4)),
        1 => engine.omega_power(s),
        2 => engine.thetabar(s),
        _ => engine.natural(rng.u64(..3)),
    };
    other.ok().filter(|&other| other != s)
}

fn some_set(engine: &mut Engine, rng: &mut Rng) -> Option<Set> {
    let stages = [Ordinal::ZERO, engine.natural(1).ok()?];
    let stages = engine.support_of(stages).ok()?;
    engine.en(stages, &rng.u8(..12).into()).ok()
}

/// A formula that the unfolding has somewhere, or its negation.
fn some_formula(engine: &mut Engine, nodes: &[Node], rng: &mut Rng) -> Option<Formula> {
    let sequent = rng.choice(nodes)?.labels.sequent;
    let formula = *rng.choice(engine.formulas(sequent))?;
    if rng.bool() { engine.negate(formula).ok() } else { Some(formula) }
}

pub(super) fn unfolding(
    engine: &mut Engine,
    kind: Kind,
    unfolding: &mut Unfolding,
    rng: &mut Rng,
) -> Option<()> {
    let other = some_formula(engine, &unfolding.nodes, rng)?;
    let position = rng.usize(..unfolding.nodes.len());
    let node = &mut unfolding.nodes[position];
    let (labels, witness) = (&mut node.labels, &mut node.witness);
    let mut formulas = engine.formulas(labels.sequent).to_vec();
    match kind {
        Kind::DroppedFormula => {
            formulas.remove(rng.choice(0..formulas.len())?);
            labels.sequent = engine.sequent_of(formulas).ok()?;
        }
        Kind::AddedFormula => {
            labels.sequent = engine.sequent_of(formulas.into_iter().chain([other])).ok()?
        }
        Kind::Rule => node.rule = rule(engine, node.rule, other, rng)?,
        Kind::Height => labels.height = nearby(engine, labels.height, rng)?,
        Kind::CutRank => labels.cut_rank = labels.cut_rank.checked_add_signed(rng.i32(-2..=2))?,
        Kind::H0 => labels.h0 = nearby(engine, labels.h0, rng)?,
        Kind::H1 => {
            let mut stages = engine.stages(labels.h1).to_vec();
            let last = stages.pop().unwrap_or(Ordinal::ZERO);
            stages.extend(nearby(engine, last, rng).filter(|_| rng.bool()));
            labels.h1 = engine.support_of(stages).ok()?;
        }
        Kind::Path | Kind::SwappedPremises => {
            return move_premise(engine, kind, unfolding, position, rng);
        }
        Kind::DroppedPremise => drop(node.premises.pop()),
        Kind::Completeness => node.complete = !node.complete,
        Kind::TruthWitness => truism(engine, witness.truism.as_mut()?, other, rng)?,
        Kind::IndexWitness => inequality(engine, witness.index.as_mut()?, rng)?,
        Kind::PrincipalWitness => *pick(&mut witness.principal, rng)? = rng.u32(..8),
        Kind::BoundWitness => inequality(engine, witness.bound.as_mut()?, rng)?,
        Kind::RankWitness => *witness.rank.as_mut()? = rng.u32(..8),
        Kind::H1Witness => derivation(&mut witness.height_control, rng)?,
        Kind::H2Witness => derivation(&mut witness.rule_control, rng)?,
        _ => {
            let side = engine.side_formula(node.rule, node.premises.first()?.index).ok()?;
            premise(
                engine,
                kind,
                &mut node.premises[0],
                side.is_some_and(|side| formulas.contains(&side)),
                rng,
            )?;
        }
    }
    Some(())
}

fn rule(engine: &mut Engine, rule: Rule, other: Formula, rng: &mut Rng) -> Option<Rule> {
    Some(match rule {
        _ if rng.u8(..4) == 0 => Rule::Rep(some_set(engine, rng)?),
        Rule::True(_) => Rule::True(engine.sequent_of([other]).ok()?),
        Rule::And(_) => Rule::And(other),
        Rule::Or(formula, _) => Rule::Or(formula, some_set(engine, rng)?),
        Rule::Cut(formula) => Rule::Cut(engine.negate(formula).ok()?),
        Rule::Ref(formula) => Rule::Or(formula, Set::ZERO),
        Rule::Rep(_) => Rule::Cut(other),
    })
}

/// Hangs a premise, with all above it, under an index that has other labels or none.
fn move_premise(
    engine: &mut Engine,
    kind: Kind,
    unfolding: &mut Unfolding,
    position: usize,
    rng: &mut Rng,
) -> Option<()> {
    let node = &mut unfolding.nodes[position];
    let (code, above) = (node.code, node.premises.first()?.node);
    let index = match (kind, node.premises.as_mut_slice()) {
        (Kind::SwappedPremises, [first, others @ ..]) => {
            std::mem::replace(&mut pick(others, rng)?.index, first.index)
        }
        (Kind::Path, _) => some_set(engine, rng)?,
        _ => return None,
    };
    node.premises[0].index = index;
    if engine
        .premise(code, index)
        .is_ok_and(|code| engine.labels(code) == unfolding.nodes[above].labels)
    {
        return None;
    }
    for position in position..unfolding.nodes.len() {
        let Node { path, premises, .. } = unfolding.nodes[position].clone();
        for premise in premises {
            unfolding.nodes[premise.node].path = engine.extend(path, premise.index).ok()?;
        }
    }
    Some(())
}

/// `ambiguous` says that the formula which the rule adds is in the conclusion too, so that it has
/// two right sources.
fn premise(
    engine: &mut Engine,
    kind: Kind,
    premise: &mut Premise,
    ambiguous: bool,
    rng: &mut Rng,
) -> Option<()> {
    let witness = &mut premise.witness;
    match kind {
        Kind::SourceWitness if !ambiguous => {
            let source = rng.u32(..6).checked_sub(1).map_or(Source::Side, Source::Conclusion);
            pick(&mut witness.sources, rng).map(|old| *old = source)
        }
        Kind::DescentWitness => inequality(engine, &mut witness.descent, rng),
        Kind::H0Witness => inequality(engine, &mut witness.h0, rng),
        Kind::H3Witness => derivation(&mut witness.control, rng),
        _ => None,
    }
}

fn inequality(engine: &mut Engine, witness: &mut Inequality, rng: &mut Rng) -> Option<()> {
    let Inequality(s, t) = *witness;
    *witness = match rng.u8(..3) {
        0 => Inequality(t, s),
        1 => Inequality(nearby(engine, s, rng)?, t),
        _ => Inequality(s, nearby(engine, t, rng)?),
    };
    Some(())
}

/// Drops a step, each of which is needed, or gives one a reason that does not apply.
fn derivation(witness: &mut Derivation, rng: &mut Rng) -> Option<()> {
    let mut steps = witness.to_vec();
    let position = rng.choice(0..steps.len())?;
    let Step { reason, .. } = &mut steps[position];
    match (rng.u8(..3), *reason) {
        (0, _) => drop(steps.remove(position)),
        (1, _) => *reason = Reason::AtMost(Ordinal::OMEGA),
        (_, Reason::Support) => *reason = Reason::Collapse,
        _ => *reason = Reason::Support,
    }
    *witness = steps.into();
    Some(())
}

fn truism(engine: &mut Engine, witness: &mut Truism, other: Formula, rng: &mut Rng) -> Option<()> {
    match (rng.u8(..3), witness.origin) {
        (0, Axiomatic::Successor(_)) => {
            witness.origin = Axiomatic::Successor(some_set(engine, rng)?)
        }
        (0, Axiomatic::ExcludedMiddle(_)) => witness.origin = Axiomatic::Successor(Set::ZERO),
        (1, _) if witness.instances.pop().is_none() => witness.instances.push((other, Set::ONE)),
        (1, _) => {}
        _ => witness.holds = Some(engine.negate(witness.holds?).ok()?),
    }
    Some(())
}

pub(super) fn search(
    engine: &mut Engine,
    kind: Kind,
    fragment: &mut SearchFragment,
    rng: &mut Rng,
) -> Option<()> {
    let other = rng.choice(&fragment.nodes)?.added;
    // The root has no label of its own to change.
    let node = pick(&mut fragment.nodes[1..], rng)?;
    match kind {
        Kind::SearchLabel => node.added = other,
        Kind::SearchWitness => node.step = search::Step::Repeat(other?, some_set(engine, rng)?),
        Kind::Completeness => node.complete = !node.complete,
        Kind::Path if node.children.is_empty() => {
            let ((parent, _), entry) = (engine.split_last(node.path)?, some_set(engine, rng)?);
            node.path = engine.extend(parent, entry).ok()?;
            if engine.added(node.path) == Ok(node.added) {
                return None;
            }
        }
        _ => return None,
    }
    Some(())
}
