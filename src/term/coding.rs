//! Pairing, the functions en and code (3.7), and the order on sets (3.9).

use std::cmp::Ordering;
use std::rc::Rc;

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Argument, Connective, Error, Formula, FormulaNode, IndexSet, Limit, Quantifier, Relation,
    Result, Set, SetNode, Store, Support,
};

const RELATIONS: [Relation; 4] =
    [Relation::In, Relation::NotIn, Relation::Equal, Relation::NotEqual];
const CONNECTIVES: [Connective; 2] = [Connective::Or, Connective::And];
const QUANTIFIERS: [Quantifier; 2] = [Quantifier::Exists, Quantifier::Forall];

/// n + 1 without its leading bit: the length of that string, and its value.
fn bits_of(n: &BigUint) -> (u64, BigUint) {
    let mut value = n + 1u8;
    let len = value.bits() - 1;
    value.set_bit(len, false);
    (len, value)
}

/// The first pair whose two strings have `total` bits together: (total − 1)·2^total + 1.
fn first_pair(total: u64) -> BigUint {
    (BigUint::from(total) << total) + 1u8 - (BigUint::one() << total)
}

/// A bijection ω × ω → ω under which lengths add up, so that codes stay short.
pub(crate) fn pair(a: &BigUint, b: &BigUint) -> BigUint {
    let ((a_len, a), (b_len, b)) = (bits_of(a), bits_of(b));
    let total = a_len + b_len;
    first_pair(total) + (BigUint::from(a_len) << total) + (a << b_len) + b
}

/// The inverse of [`pair`].
pub(crate) fn unpair(n: &BigUint) -> (BigUint, BigUint) {
    let mut total = n.bits();
    while first_pair(total) > *n {
        total -= 1;
    }
    let low = |value: &BigUint, len: u64| value & ((BigUint::one() << len) - 1u8);
    let offset = n - first_pair(total);
    let a_len = (&offset >> total).to_u64().expect("the offset is below (total + 1)·2^total");
    let b_len = total - a_len;
    let number = |value: &BigUint, len: u64| (BigUint::one() << len) + low(value, len) - 1u8;
    (number(&(&offset >> b_len), a_len), number(&offset, b_len))
}

/// The quotient and the remainder.
fn divide(n: &BigUint, by: u32) -> (BigUint, usize) {
    (n / by, (n % by).to_usize().expect("a remainder is below its divisor"))
}

#[derive(Default)]
pub(super) struct Cache {
    codes: FxHashMap<(Support, Formula), Rc<BigUint>>,
    samples: FxHashMap<(Support, usize), Rc<[Set]>>,
}

/// Reads an argument code, given how many variables are in scope. `None` means that there is no
/// such argument.
pub(crate) type ArgumentReader<'a> =
    &'a dyn Fn(&mut Store, &BigUint, u32) -> Result<Option<Argument>>;

impl Store {
    /// code(x, a), which is 0 unless x contains the support of a.
    pub(crate) fn code(&mut self, x: Support, a: Set) -> Result<BigUint> {
        if self.union(x, self.set_support(a))? == x {
            self.encode_set(x, a)
        } else {
            Ok(BigUint::zero())
        }
    }

    fn encode_set(&mut self, x: Support, a: Set) -> Result<BigUint> {
        let position = |store: &Self, stage| {
            BigUint::from(store.stages(x).partition_point(|&s| store.compare(s, stage).is_lt()))
        };
        Ok(match self.set(a) {
            SetNode::Base(element) => BigUint::from(self.base.position(element)) * 3u8,
            SetNode::Level(stage) => position(self, stage) * 3u8 + 1u8,
            SetNode::Separation(stage, formula) => {
                pair(&position(self, stage), &*self.encode_formula(x, formula)?) * 3u8 + 2u8
            }
        })
    }

    fn encode_formula(&mut self, x: Support, formula: Formula) -> Result<Rc<BigUint>> {
        if let Some(known) = self.coding.codes.get(&(x, formula)) {
            return Ok(known.clone());
        }
        let argument = |store: &mut Self, argument| {
            Ok::<_, Error>(Rc::new(match argument {
                Argument::Variable(index) => BigUint::from(index) * 2u8,
                Argument::Set(a) => store.encode_set(x, a)? * 2u8 + 1u8,
            }))
        };
        let part = |store: &mut Self, part| store.encode_formula(x, part);
        let (tag, left, right) = match self.formula(formula) {
            FormulaNode::Prime(relation, a, b) => {
                (relation as u8, argument(self, a)?, argument(self, b)?)
            }
            FormulaNode::Binary(connective, left, right) => {
                (4 + connective as u8, part(self, left)?, part(self, right)?)
            }
            FormulaNode::Bounded(quantifier, bound, body) => {
                (6 + quantifier as u8, argument(self, bound)?, part(self, body)?)
            }
            FormulaNode::Unbounded(..) => return Err(Error::Unbounded(formula)),
        };
        let code = Rc::new(pair(&left, &right) * 8u8 + tag);
        if code.bits() > self.limits().code_bits {
            return Err(Limit::CodeBits(self.limits().code_bits).into());
        }
        self.budget.memory(code.iter_u64_digits().len() * 8)?;
        self.coding.codes.insert((x, formula), code.clone());
        Ok(code)
    }

    /// en(x, n), which is the set 0 where n is the code of no term.
    pub(crate) fn en(&mut self, x: Support, n: &BigUint) -> Result<Set> {
        Ok(self.decode_set(x, n)?.unwrap_or(Set::ZERO))
    }

    fn decode_set(&mut self, x: Support, n: &BigUint) -> Result<Option<Set>> {
        let stage = |store: &Self, j: &BigUint| store.stages(x).get(j.to_usize()?).copied();
        let node = match divide(n, 3) {
            (i, 0) => Some(SetNode::Base(self.base.element(&i)?)),
            (j, 1) => stage(self, &j).map(SetNode::Level),
            (both, _) => {
                let (j, formula) = unpair(&both);
                let Some(stage) = stage(self, &j) else {
                    return Ok(None);
                };
                let formula = self.decode_formula(&formula, 1, &|store, code, scope| {
                    Ok(match divide(code, 2) {
                        (i, 0) => i.to_u32().filter(|&i| i < scope).map(Argument::Variable),
                        (a, _) => store.decode_set(x, &a)?.map(Argument::Set),
                    })
                })?;
                formula
                    .filter(|&formula| self.exceeds(self.formula_support(formula), stage).is_none())
                    .map(|formula| SetNode::Separation(stage, formula))
            }
        };
        node.map(|node| self.make_set(node)).transpose()
    }

    /// The bounded formula with the code n, under `scope` binders.
    pub(crate) fn decode_formula(
        &mut self,
        n: &BigUint,
        scope: u32,
        argument: ArgumentReader,
    ) -> Result<Option<Formula>> {
        self.budget.work(64 + n.iter_u64_digits().len() * 16)?;
        let (parts, tag) = divide(n, 8);
        let (left, right) = unpair(&parts);
        let part = |store: &mut Self, n, scope| store.decode_formula(n, scope, argument);
        let node = match tag {
            0..4 => argument(self, &left, scope)?
                .zip(argument(self, &right, scope)?)
                .map(|(a, b)| FormulaNode::Prime(RELATIONS[tag], a, b)),
            4..6 => part(self, &left, scope)?
                .zip(part(self, &right, scope)?)
                .map(|(left, right)| FormulaNode::Binary(CONNECTIVES[tag - 4], left, right)),
            _ => argument(self, &left, scope)?
                .zip(part(self, &right, scope + 1)?)
                .map(|(bound, body)| FormulaNode::Bounded(QUANTIFIERS[tag - 6], bound, body)),
        };
        node.map(|node| self.make_formula(node)).transpose()
    }

    /// The order of 3.9: by support, and then by code.
    pub(crate) fn compare_sets(&mut self, a: Set, b: Set) -> Result<Ordering> {
        let (x, y) = (self.set_support(a), self.set_support(b));
        if a == b || x != y {
            return Ok(self.compare_supports(x, y));
        }
        Ok(self.encode_set(x, a)?.cmp(&self.encode_set(x, b)?))
    }

    /// The first `width` distinct terms among en(x, 0), en(x, 1), … that lie in an index set, or
    /// all of them where there are fewer. Unlike these, a `Single` term is always listed.
    pub(crate) fn sample(
        &mut self,
        indices: IndexSet,
        x: Support,
        width: usize,
    ) -> Result<Rc<[Set]>> {
        let x = match indices {
            IndexSet::Single(a) => return Ok(Rc::new([a])),
            IndexSet::Members(set) => {
                let members = self.base.members(set).take(width);
                return members.map(|member| self.make_set(SetNode::Base(member))).collect();
            }
            IndexSet::All => x,
            // The stages below a bound keep their positions, so the codes do not change.
            IndexSet::Below(bound) => {
                let stages = self.stages(x);
                let count = stages.partition_point(|&s| self.compare(s, bound).is_lt());
                self.support_of(stages[..count].to_vec())?
            }
        };
        if let Some(known) = self.coding.samples.get(&(x, width)) {
            return Ok(known.clone());
        }
        let available = self.base.size().filter(|_| x == Support::EMPTY).unwrap_or(u128::MAX);
        let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
        let mut n = BigUint::zero();
        while (found.len() as u128) < available.min(width as u128) {
            self.budget.work(32)?;
            let a = self.en(x, &n)?;
            if seen.insert(a) {
                found.push(a);
            }
            n += 1u8;
        }
        let found: Rc<[Set]> = found.into();
        self.coding.samples.insert((x, width), found.clone());
        Ok(found)
    }
}
