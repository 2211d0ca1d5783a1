//! The basic codes (7.1): the search tree as a proof (6.6), with the proofs of the axioms
//! (6.4, 6.5) attached to it.

use super::{Clause, Code, CodeNode, Engine, Labels, Rule};
use crate::search::{Step, in_successor};
use crate::term::cantor::Cantor;
use crate::term::{Argument, Error, Formula, FormulaNode, Ordinal, Path, Result, Set, SetNode};

/// Why a leaf in the proof of an axiom has a true formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axiomatic {
    /// The leaf has this bounded formula and its negation.
    ExcludedMiddle(Formula),
    /// The leaf says that b_a = a ∪ {a}, for this a.
    Successor(Set),
}

/// Where a node lies in the proof of 6.6. In the proof of collection, D is the matrix ¬A ∨ G of
/// the axiom, A is ∀x∈b ∃y θ, and c is a member of b.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Search,
    /// ⊢ Ax(0).
    Successor,
    /// ⊢ ∃y y = a ∪ {a}.
    SuccessorOf(Set),
    /// What is left of a collection axiom, with this many outer quantifiers.
    Quantifier(Formula, u64),
    /// ⊢ D.
    First(Formula),
    /// ⊢ ¬A, D.
    Second(Formula),
    /// ⊢ ¬A, G, by G.
    Reflect(Formula),
    /// ⊢ ¬A, A.
    Premise(Formula),
    /// ⊢ ¬A, A_c.
    Member(Formula, Set),
    /// ⊢ ¬A_c, A_c, where A_c is ¬φ(c) ∨ ∃y θ.
    GuardFirst(Formula),
    /// ⊢ ¬A_c, A_c, ¬φ(c).
    GuardSecond(Formula),
    /// ⊢ ¬A_c, ¬φ(c), ∃y θ, by A_c.
    GuardSplit(Formula),
    /// ⊢ ∀y ¬θ, ∃y θ, by the latter.
    All(Formula),
    /// ⊢ ¬θ(d), ∃y θ.
    Witness(Formula, Set),
    Leaf(Axiomatic, Clause),
}

/// The labels l, r and o of one node.
struct Inference {
    formulas: Vec<Formula>,
    rule: Rule,
    height: Ordinal,
    clause: Clause,
}

impl Engine {
    pub(super) fn basic_labels(&mut self, sigma: Path) -> Result<Labels> {
        let Inference { formulas, height, .. } = self.inference(sigma)?;
        Ok(Labels {
            sequent: self.sequent_of(formulas)?,
            height,
            cut_rank: self.settings().parameters + 6,
            h0: Ordinal::ZERO,
            h1: self.path_support(sigma),
        })
    }

    pub(super) fn basic_rule(&mut self, sigma: Path) -> Result<(Rule, Clause)> {
        match self.place(sigma)? {
            Place::Search => self.search_rule(sigma),
            _ => self.inference(sigma).map(|inference| (inference.rule, inference.clause)),
        }
    }

    pub(super) fn basic_premise(&mut self, sigma: Path, a: Set) -> Result<Code> {
        let child = self.extend(sigma, a)?;
        self.make_code(CodeNode::Basic(child))
    }

    /// The reason at σ, if that node is a leaf.
    pub(crate) fn axiomatic(&mut self, sigma: Path) -> Result<Option<Axiomatic>> {
        Ok(match self.place(sigma)? {
            Place::Leaf(reason, _) => Some(reason),
            _ => None,
        })
    }

    /// The formulas of a leaf with this reason.
    pub(crate) fn axiomatic_formulas(&mut self, reason: Axiomatic) -> Result<Vec<Formula>> {
        match reason {
            Axiomatic::ExcludedMiddle(theta) => Ok(vec![self.negate(theta)?, theta]),
            Axiomatic::Successor(a) => {
                let (exists, successor) = self.successor_claim(a)?;
                Ok(vec![self.instance(exists, successor)?])
            }
        }
    }

    /// β_a, the least stage above the support of a.
    fn stage_above(&mut self, a: Set) -> Result<Ordinal> {
        match self.stages(self.set_support(a)).last() {
            Some(&largest) => self.add_natural(largest, 1),
            None => Ok(Ordinal::ZERO),
        }
    }

    /// ∃y y = a ∪ {a}, and its witness b_a.
    fn successor_claim(&mut self, a: Set) -> Result<(Formula, Set)> {
        let axiom = self.axiom(&0u8.into())?;
        let stage = self.stage_above(a)?;
        let condition = in_successor(self, Argument::Set(a))?;
        Ok((self.instance(axiom, a)?, self.make_set(SetNode::Separation(stage, condition))?))
    }

    /// Finds σ in the proof, starting from its longest initial segment that was met before.
    fn place(&mut self, sigma: Path) -> Result<Place> {
        let mut pending = Vec::new();
        let mut known = sigma;
        let mut place = loop {
            match (self.codes.places.get(&known), self.split_last(known)) {
                (Some(&place), _) => break place,
                (None, None) => break Place::Search,
                (None, Some((parent, entry))) => {
                    pending.push((parent, entry, known));
                    known = parent;
                }
            }
        };
        for (parent, entry, node) in pending.into_iter().rev() {
            let (rule, _) = self.basic_rule(parent)?;
            if !self.contains(self.arity(rule), entry) {
                return Err(Error::NotAPremise { parent, entry });
            }
            let added = self.side_formula(rule, entry)?;
            place = match added {
                Some(added) => self.place_above(place, rule, entry, added)?,
                None => place,
            };
            self.codes.places.insert(node, place);
        }
        Ok(place)
    }

    /// The place of the premise a, which adds the formula `added`.
    fn place_above(&mut self, place: Place, rule: Rule, a: Set, added: Formula) -> Result<Place> {
        Ok(match place {
            Place::Search if !matches!(rule, Rule::Cut(_)) || a == Set::ZERO => Place::Search,
            // Ax(0) has rank 2, and collection with k + 1 outer quantifiers has rank k + 5.
            Place::Search => match self.rank(added) {
                2 => Place::Successor,
                rank => Place::Quantifier(added, (rank - 4).into()),
            },
            Place::Successor => Place::SuccessorOf(a),
            Place::SuccessorOf(a) => Place::Leaf(Axiomatic::Successor(a), Clause::SuccessorLeaf),
            Place::Quantifier(_, 1) => Place::First(added),
            Place::Quantifier(_, left) => Place::Quantifier(added, left - 1),
            Place::First(matrix) => Place::Second(matrix),
            Place::Second(_) => Place::Reflect(added),
            Place::Reflect(_) => Place::Premise(added),
            Place::Premise(premise) => Place::Member(premise, a),
            Place::Member(..) => match self.formula(added) {
                FormulaNode::Binary(..) => Place::GuardFirst(self.negate(added)?),
                _ => Place::All(self.negate(added)?),
            },
            Place::GuardFirst(instance) => Place::GuardSecond(instance),
            Place::GuardSecond(instance) => Place::GuardSplit(instance),
            Place::GuardSplit(_) if a == Set::ZERO => {
                Place::Leaf(Axiomatic::ExcludedMiddle(added), Clause::GuardLeaf)
            }
            Place::GuardSplit(_) => Place::All(self.negate(added)?),
            Place::All(exists) => Place::Witness(exists, a),
            Place::Witness(..) => {
                Place::Leaf(Axiomatic::ExcludedMiddle(added), Clause::CollectionLeaf)
            }
            Place::Leaf(..) => unreachable!("a leaf has no premises"),
        })
    }

    fn search_rule(&mut self, sigma: Path) -> Result<(Rule, Clause)> {
        Ok(match self.step(sigma)? {
            Step::Axiom(n) => (Rule::Cut(self.axiom(&n.into())?), Clause::SearchCut),
            Step::Conjunction(formula) => (Rule::And(formula), Clause::SearchAnd),
            Step::Disjunction(formula, b) => (Rule::Or(formula, b), Clause::SearchOr),
            Step::Repeat(..) => (Rule::Rep(Set::ZERO), Clause::SearchRep),
        })
    }

    /// An inference at the height Ω + n.
    fn above_omega(
        &mut self,
        n: u64,
        formulas: Vec<Formula>,
        rule: Rule,
        clause: Clause,
    ) -> Result<Inference> {
        Ok(Inference { formulas, rule, height: self.add_natural(Ordinal::OMEGA, n)?, clause })
    }

    /// An inference at the height β_a + 1.
    fn above_set(
        &mut self,
        a: Set,
        formulas: Vec<Formula>,
        rule: Rule,
        clause: Clause,
    ) -> Result<Inference> {
        let stage = self.stage_above(a)?;
        Ok(Inference { formulas, rule, height: self.add_natural(stage, 1)?, clause })
    }

    fn inference(&mut self, sigma: Path) -> Result<Inference> {
        match self.place(sigma)? {
            Place::Search => {
                let (rule, clause) = self.search_rule(sigma)?;
                Ok(Inference {
                    formulas: self.label(sigma)?,
                    rule,
                    height: self.big_eps(sigma)?,
                    clause,
                })
            }
            Place::Successor => {
                let axiom = self.axiom(&0u8.into())?;
                self.above_omega(0, vec![axiom], Rule::And(axiom), Clause::SuccessorAll)
            }
            Place::SuccessorOf(a) => {
                let (exists, successor) = self.successor_claim(a)?;
                self.above_set(
                    a,
                    vec![exists],
                    Rule::Or(exists, successor),
                    Clause::SuccessorWitness,
                )
            }
            Place::Quantifier(rest, left) => self.above_omega(
                8 + left,
                vec![rest],
                Rule::And(rest),
                Clause::CollectionQuantifier,
            ),
            Place::First(matrix) => self.above_omega(
                8,
                vec![matrix],
                Rule::Or(matrix, Set::ZERO),
                Clause::CollectionFirst,
            ),
            Place::Second(matrix) => {
                let formulas = vec![self.instance(matrix, Set::ZERO)?, matrix];
                self.above_omega(7, formulas, Rule::Or(matrix, Set::ONE), Clause::CollectionSecond)
            }
            Place::Reflect(goal) => {
                let premise = self.reflected(goal)?;
                let formulas = vec![self.negate(premise)?, goal];
                self.above_omega(6, formulas, Rule::Ref(goal), Clause::CollectionReflect)
            }
            Place::Premise(premise) => {
                let formulas = vec![self.negate(premise)?, premise];
                self.above_omega(5, formulas, Rule::And(premise), Clause::CollectionPremise)
            }
            Place::Member(premise, c) => {
                let negation = self.negate(premise)?;
                let formulas = vec![negation, self.instance(premise, c)?];
                self.above_omega(4, formulas, Rule::Or(negation, c), Clause::CollectionMember)
            }
            Place::GuardFirst(instance) => {
                let formulas = vec![self.negate(instance)?, instance];
                self.above_omega(3, formulas, Rule::Or(instance, Set::ZERO), Clause::GuardFirst)
            }
            Place::GuardSecond(instance) => {
                let formulas =
                    vec![self.negate(instance)?, instance, self.instance(instance, Set::ZERO)?];
                self.above_omega(2, formulas, Rule::Or(instance, Set::ONE), Clause::GuardSecond)
            }
            Place::GuardSplit(instance) => {
                let negation = self.negate(instance)?;
                let formulas = vec![
                    negation,
                    self.instance(instance, Set::ZERO)?,
                    self.instance(instance, Set::ONE)?,
                ];
                self.above_omega(1, formulas, Rule::And(negation), Clause::GuardSplit)
            }
            Place::All(exists) => {
                let negation = self.negate(exists)?;
                self.above_omega(
                    0,
                    vec![negation, exists],
                    Rule::And(negation),
                    Clause::CollectionAll,
                )
            }
            Place::Witness(exists, d) => {
                let theta = self.instance(exists, d)?;
                let formulas = vec![self.negate(theta)?, exists];
                self.above_set(d, formulas, Rule::Or(exists, d), Clause::CollectionWitness)
            }
            Place::Leaf(reason, clause) => {
                let formulas = self.axiomatic_formulas(reason)?;
                let rule = Rule::True(self.sequent_of(formulas.clone())?);
                Ok(Inference { formulas, rule, height: Ordinal::ZERO, clause })
            }
        }
    }
}
