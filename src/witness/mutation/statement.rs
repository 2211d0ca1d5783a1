//! Mutants that keep a locally correct tree, and claim it for another code or other settings.

use fastrand::Rng;

use super::subject;
use crate::proof::{Code, CodeNode, Engine};
use crate::search::Settings;
use crate::term::cantor::Cantor;
use crate::term::{Base, Element, Ordinal, SetNode};
use crate::witness::{Fragment, Unfolding};

/// Whether some node of the unfolding has other labels under `code`.
fn differs(engine: &mut Engine, code: Code, unfolding: &Unfolding) -> bool {
    unfolding.nodes.iter().any(|node| {
        engine.at(code, node.path).is_ok_and(|code| {
            (engine.labels(code), engine.rule(code)) != (node.labels, Ok(node.rule))
        })
    })
}

pub(super) fn code(engine: &mut Engine, unfolding: &mut Unfolding, rng: &mut Rng) -> Option<()> {
    let code = unfolding.code;
    let number = engine.natural(rng.u64(..3)).ok()?;
    let other = match (rng.u8(..5), engine.code_node(code)) {
        (0, _) => Ok(rng.choice(&unfolding.nodes)?.code),
        (1, _) => Ok(rng.choice(engine.spine(code))?),
        (2, CodeNode::Collapse(_, proof)) => {
            engine.make_code(CodeNode::Collapse(Ordinal::OMEGA, proof))
        }
        (3, _) => {
            let axiom = engine.axiom(&0u8.into()).ok()?;
            engine.make_code(CodeNode::Bound(axiom, number, code))
        }
        _ => engine.make_code(CodeNode::Eliminate(code)),
    };
    unfolding.code = other.ok().filter(|&other| differs(engine, other, unfolding))?;
    Some(())
}

/// Settings under which the fragment of `source` has other labels.
pub(super) fn settings(source: &str, fragment: &Fragment, rng: &mut Rng) -> Option<Settings> {
    // A second run gives every term of the fragment the same id, in an engine that can be spoilt.
    let engine = &mut subject(source).0.engine;
    let mut settings = engine.settings().clone();
    match rng.u8(..3) {
        0 => settings.parameters = rng.u32(..4),
        1 => drop(settings.collection.pop()?),
        _ => {
            let n = rng.choice(0..settings.schedule.len())?;
            settings.schedule[n][rng.usize(..3)] = rng.u64(..=n as u64);
        }
    }
    let differs = match fragment {
        Fragment::Search(search) => {
            engine.configure(settings.clone()).ok()?;
            search
                .nodes
                .iter()
                .any(|node| engine.added(node.path).is_ok_and(|added| added != node.added))
        }
        Fragment::Unfolding(unfolding) => {
            // The subjects have no R, so a code is its spine.
            let spine: Vec<_> = engine
                .spine(unfolding.code)
                .into_iter()
                .map(|code| engine.code_node(code))
                .collect();
            engine.configure(settings.clone()).ok()?;
            let mut code = None;
            for node in spine.into_iter().rev() {
                let node = match node {
                    CodeNode::Basic(_) => node,
                    CodeNode::Invert(formula, a, _) => CodeNode::Invert(formula, a, code?),
                    CodeNode::Reduce(..) => return None,
                    CodeNode::Eliminate(_) => CodeNode::Eliminate(code?),
                    CodeNode::Bound(formula, gamma, _) => CodeNode::Bound(formula, gamma, code?),
                    CodeNode::Collapse(t, _) => CodeNode::Collapse(t, code?),
                };
                code = Some(engine.make_code(node).ok()?);
            }
            differs(engine, code?, unfolding)
        }
    };
    differs.then_some(settings)
}

/// A finite base set, for a fragment that has ω as the index of a premise.
pub(super) fn base(engine: &Engine, fragment: &Fragment, rng: &mut Rng) -> Option<Base> {
    let Fragment::Unfolding(unfolding) = fragment else {
        return None;
    };
    let mut premises = unfolding.nodes.iter().flat_map(|node| &node.premises);
    premises.find(|premise| engine.set(premise.index) == SetNode::Base(Element::Omega))?;
    Base::new(Some(rng.u64(2..40)), &[]).ok()
}
