use std::collections::BTreeMap;

use super::random::{Random, for_all};
use super::{Clause, Code, CodeNode, Engine, Rule};
use crate::term::{Error, Formula, Limit, Ordinal, Path, Result, Set, Support};
use crate::witness::{Extent, Failure, unfold};

/// A formula of the end-sequent, most often a principal one.
fn target(random: &mut Random, code: Code, x: Support) -> Result<Formula> {
    let rule = random.engine.rule(code)?;
    let mut candidates = random.engine.principal_formulas(rule);
    if candidates.is_empty() || random.rng.bool() {
        candidates = random.engine.formulas(random.engine.labels(code).sequent).to_vec();
        candidates.push(random.sentence(x)?);
    }
    Ok(random.pick(&candidates))
}

/// Applies a random operator, or none where its side conditions fail.
fn wrap(random: &mut Random, mut code: Code, x: Support) -> Result<Code> {
    let formula = target(random, code, x)?;
    let conjunctive = random.engine.is_conjunctive(formula);
    let node = match random.rng.u8(..6) {
        0 | 1 if conjunctive => match random.index(random.engine.index_set(formula), x)? {
            Some(a) => CodeNode::Invert(formula, a, code),
            None => return Ok(code),
        },
        2 if random.engine.rank(formula) >= 2 => {
            let sigma = random.node(x)?;
            let other = random.engine.make_code(CodeNode::Basic(sigma))?;
            if conjunctive {
                CodeNode::Reduce(formula, other, code)
            } else {
                CodeNode::Reduce(random.engine.negate(formula)?, code, other)
            }
        }
        3 => CodeNode::Bound(formula, random.stage(2)?, code),
        4 => {
            let engine = &mut random.engine;
            for formula in engine.formulas(engine.labels(code).sequent).to_vec() {
                if !engine.is_sigma(formula) {
                    code = engine.make_code(CodeNode::Bound(formula, Ordinal::ZERO, code))?;
                }
            }
            while engine.labels(code).cut_rank > 2 {
                code = engine.make_code(CodeNode::Eliminate(code))?;
            }
            CodeNode::Collapse(random.ordinal(2)?, code)
        }
        _ => CodeNode::Eliminate(code),
    };
    random.engine.make_code(node)
}

#[test]
fn random_codes_reach_every_clause_and_are_locally_correct() {
    let mut reached = BTreeMap::<Clause, usize>::new();
    let mut nodes = 0;
    for_all(16, 40, |random| {
        let x = random.stages(2)?;
        let sigma = if random.rng.bool() { random.node(x)? } else { Path::EMPTY };
        let mut code = random.engine.make_code(CodeNode::Basic(sigma))?;
        for level in 0..30 {
            if level == 0 || random.rng.u8(..5) == 0 {
                code = wrap(random, code, x)?;
            }
            let rule = random.engine.rule(code)?;
            if matches!(rule, Rule::True(_)) {
                code = wrap(random, code, x)?;
            }
            for clause in random.engine.clauses(code)? {
                *reached.entry(clause).or_default() += 1;
            }
            let rule = random.engine.rule(code)?;
            let index = random.index(random.engine.arity(rule), x)?;
            let along = Extent::Along(random.engine.path(index.as_slice())?);
            for extent in [along, Extent::Depth { depth: 1, width: 3, stages: x }] {
                match unfold(&mut random.engine, code, extent) {
                    Ok(_) => {}
                    Err(Failure::Engine(error)) => return Err(error),
                    Err(violation) => {
                        panic!("{violation} under {:?}", random.engine.clauses(code)?)
                    }
                }
            }
            nodes += 1;
            match index {
                Some(a) => code = random.engine.premise(code, a)?,
                None => break,
            }
        }
        Ok(())
    });
    println!("{nodes} nodes: {reached:#?}");
    let missed: Vec<_> =
        Clause::ALL.iter().filter(|clause| !reached.contains_key(clause)).collect();
    assert!(missed.is_empty(), "never reached: {missed:?}");
}

#[test]
fn the_operators_have_side_conditions() -> Result<()> {
    let mut engine = Engine::default();
    let root = engine.make_code(CodeNode::Basic(Path::EMPTY))?;
    let axiom = engine.axiom(&0u8.into())?;
    let exists = engine.instance(axiom, Set::ZERO)?;
    let (all, matrix) = (engine.negate(exists)?, engine.instance(exists, Set::ZERO)?);
    let level = engine.level(Ordinal::ZERO)?;
    let (one, beyond) = (engine.path(&[Set::ONE])?, engine.path(&[Set::ONE, level, Set::ONE])?);
    let parent = engine.extend(one, level)?;
    for (node, error) in [
        (CodeNode::Basic(beyond), Error::NotAPremise { parent, entry: Set::ONE }),
        (CodeNode::Invert(exists, Set::ZERO, root), Error::NotConjunctive(exists)),
        (
            CodeNode::Invert(matrix, level, root),
            Error::NotAnIndex { formula: matrix, index: level },
        ),
        (CodeNode::Reduce(exists, root, root), Error::NotConjunctive(exists)),
        (CodeNode::Reduce(all, root, root), Error::RankTooLow { formula: all, rank: 1 }),
        (CodeNode::Bound(axiom, Ordinal::OMEGA, root), Error::Uncountable(Ordinal::OMEGA)),
    ] {
        assert_eq!(engine.make_code(node), Err(error));
    }
    assert_eq!(engine.at(root, beyond), Err(Error::NotAPremise { parent, entry: Set::ONE }));
    assert_eq!(engine.reflected(axiom), Err(Error::NotReflection(axiom)));
    Ok(())
}

#[test]
fn a_billion_eliminations_stop_at_the_nesting_limit() -> Result<()> {
    let mut engine = Engine::default();
    let root = engine.make_code(CodeNode::Basic(Path::EMPTY))?;
    let tower =
        (0..1_000_000_000).try_fold(root, |code, _| engine.make_code(CodeNode::Eliminate(code)));
    assert_eq!(tower, Err(Limit::Nesting(engine.limits().nesting).into()));
    Ok(())
}
