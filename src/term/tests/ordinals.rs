use std::cmp::Ordering;

use crate::proof::Engine;
use crate::proof::random::for_all;
use crate::term::cantor::Cantor;
use crate::term::{Base, Error, Limit, Limits, Ordinal, OrdinalNode, Result, Store, Support};

/// The order by its defining recursion, which the store never runs.
fn by_definition(store: &mut Store, s: Ordinal, t: Ordinal) -> Result<Ordering> {
    use OrdinalNode::{BigEps, Eps, Omega, Sum, ThetaBar, Zero};
    if s == t {
        return Ok(Ordering::Equal);
    }
    Ok(match (store.ordinal(s), store.ordinal(t)) {
        (Zero | Sum { .. }, _) | (_, Zero | Sum { .. }) => {
            let (left, right): (Vec<_>, Vec<_>) =
                (store.summands(s).collect(), store.summands(t).collect());
            match left.iter().zip(&right).find(|(a, b)| a != b) {
                Some((a, b)) => by_definition(store, a.exponent, b.exponent)?
                    .then(a.coefficient.cmp(&b.coefficient)),
                None => left.len().cmp(&right.len()),
            }
        }
        (Eps(gamma), Eps(delta)) => by_definition(store, gamma, delta)?,
        (Eps(gamma), ThetaBar(_)) => by_definition(store, gamma, t)?,
        (ThetaBar(a), ThetaBar(b)) if by_definition(store, a, b)?.is_lt() => {
            for gamma in store.stages(store.ordinal_support(a)).to_vec() {
                if by_definition(store, gamma, t)?.is_ge() {
                    return Ok(Ordering::Greater);
                }
            }
            Ordering::Less
        }
        (BigEps(sigma), BigEps(tau)) => store.compare_paths(sigma, tau)?,
        (Eps(_) | ThetaBar(_), Omega | BigEps(_)) | (Omega, BigEps(_)) => Ordering::Less,
        _ => by_definition(store, t, s)?.reverse(),
    })
}

#[test]
fn the_order_is_that_of_its_definition_and_linear() {
    for_all(3, 1, |random| {
        let mut terms = (0..900).map(|_| random.ordinal(5)).collect::<Result<Vec<_>>>()?;
        let store = &mut random.engine;
        terms.sort_by(|&s, &t| store.compare(s, t));
        terms.dedup();
        assert!(terms.len() > 400, "enough ε-numbers to split the blocks of a chain");
        for (i, &s) in terms.iter().enumerate() {
            for &t in terms[i + 1..].iter().take(1).chain(terms[i + 1..].iter().step_by(53)) {
                assert_eq!(by_definition(store, s, t)?, Ordering::Less);
                assert_eq!(
                    (store.compare(s, t), store.compare(t, s)),
                    (Ordering::Less, Ordering::Greater)
                );
            }
        }
        Ok(())
    });
}

#[test]
fn addition_and_exponentiation_obey_5_13() {
    for_all(4, 300, |random| {
        let (r, s, t) = (random.ordinal(3)?, random.ordinal(3)?, random.ordinal(3)?);
        let store = &mut random.engine;
        let (r_s, r_t, s_t) = (store.add(r, s)?, store.add(r, t)?, store.add(s, t)?);
        let [power_r, power_s, power_t] =
            [store.omega_power(r)?, store.omega_power(s)?, store.omega_power(t)?];
        assert_eq!(store.compare(r_s, r_t), store.compare(s, t), "(a)");
        assert_eq!(store.compare(power_s, power_t), store.compare(s, t), "(a)");
        for (small, large) in [(s, s_t), (t, s_t), (s, power_s)] {
            assert!(store.compare(small, large).is_le(), "(b)");
        }
        assert_eq!(store.add(r_s, t)?, store.add(r, s_t)?, "(c)");
        assert_eq!(
            store.compare(store.max(s, t), power_r).is_lt(),
            store.compare(s_t, power_r).is_lt(),
            "(d)"
        );
        let [of_s, of_t, of_sum, of_power] = [s, t, s_t, power_s].map(|s| store.ordinal_support(s));
        let both = store.union(of_s, of_t)?;
        assert_eq!(
            (store.union(of_t, of_sum)?, store.union(of_sum, both)?, of_power),
            (of_sum, both, of_s),
            "(e)"
        );
        Ok(())
    });
}

#[test]
fn multiplication_distributes_and_adds_exponents() {
    for_all(2, 200, |random| {
        let (r, s, t) = (random.ordinal(3)?, random.ordinal(3)?, random.ordinal(3)?);
        let store = &mut random.engine;
        let (sum, rs, rt, st) =
            (store.add(s, t)?, store.multiply(r, s)?, store.multiply(r, t)?, store.multiply(s, t)?);
        assert_eq!(store.multiply(r, sum)?, store.add(rs, rt)?);
        assert_eq!(store.multiply(rs, t)?, store.multiply(r, st)?);
        let (power_s, power_t) = (store.omega_power(s)?, store.omega_power(t)?);
        assert_eq!(store.multiply(power_s, power_t)?, store.omega_power(sum)?);
        Ok(())
    });
}

#[test]
fn the_collapse_obeys_5_15_and_5_16() {
    let mut premises_met = [0; 3];
    for_all(4, 300, |random| {
        let (s, t) = (random.ordinal(4)?, random.ordinal(4)?);
        let store = &mut random.engine;
        let (collapsed_s, collapsed_t) = (store.thetabar(s)?, store.thetabar(t)?);
        let below = |s, bound| store.exceeds(store.ordinal_support(s), bound).is_none();
        let implications = [
            (store.compare(s, t).is_lt() && below(s, collapsed_t), collapsed_s),
            (!below(t, collapsed_s), collapsed_s),
            (store.is_countable(s) && below(s, collapsed_t), s),
        ];
        for ((premise, smaller), count) in implications.into_iter().zip(&mut premises_met) {
            assert!(!premise || store.compare(smaller, collapsed_t).is_lt());
            *count += usize::from(premise);
        }
        assert!(below(s, collapsed_s), "5.15(b)");
        assert_eq!(store.stages(store.ordinal_support(collapsed_s)), [collapsed_s], "5.16(b)");
        assert_eq!(store.eps(collapsed_s)?, collapsed_s, "5.12");
        Ok(())
    });
    assert!(premises_met.iter().all(|&count| count > 100), "{premises_met:?}");
}

#[test]
fn the_operators_obey_8_5() {
    let mut premises_met = [0; 4];
    for_all(4, 400, |random| {
        let (s, other, x) = (random.ordinal(3)?, random.ordinal(3)?, random.stages(2)?);
        let (t, step) = (random.ordinal(3)?, random.ordinal(2)?);
        let store = &mut random.engine;
        let step = store.omega_power(step)?;
        let larger = store.add(t, step)?;
        if let Ok(derivation) = store.derive([s], t, x)? {
            assert!(store.derives(&derivation, &[s], t, x)?);
            assert!(store.in_closure(s, larger, x)?, "(a)");
            premises_met[0] += 1;
            if store.compare(s, t).is_le() {
                let collapse = store.thetabar(s)?;
                assert!(store.in_closure(collapse, t, x)?, "(b)");
                premises_met[1] += 1;
            }
        }
        if !store.in_closure(s, t, Support::EMPTY)? {
            return Ok(());
        }
        if store.is_countable(s) {
            let bound = store.thetabar(larger)?;
            assert!(store.compare(s, bound).is_lt(), "(c)");
            premises_met[2] += 1;
        }
        if store.in_closure(t, t, Support::EMPTY)? && store.compare(s, other).is_lt() {
            let mut collapse = |s| {
                let power = store.omega_power(s)?;
                let sum = store.add(t, power)?;
                store.thetabar(sum)
            };
            let (low, high) = (collapse(s)?, collapse(other)?);
            assert!(store.compare(low, high).is_lt(), "(d)");
            premises_met[3] += 1;
        }
        Ok(())
    });
    assert!(premises_met.iter().all(|&count| count > 50), "{premises_met:?}");
}

#[test]
fn the_operators_are_closed_downwards_below_omega_as_8_4_says() {
    let mut members = 0;
    for_all(3, 400, |random| {
        let (s, r, t, x) =
            (random.stage(3)?, random.stage(3)?, random.ordinal(3)?, random.stages(2)?);
        let store = &mut random.engine;
        if store.compare(s, r).is_lt() && store.in_closure(r, t, x)? {
            assert!(store.in_closure(s, t, x)?);
            members += 1;
        }
        Ok(())
    });
    assert!(members > 100, "{members}");
}

#[test]
fn a_collapse_of_too_large_an_argument_is_not_in_the_operator() -> Result<()> {
    let mut store = Store::default();
    let collapse = store.thetabar(Ordinal::OMEGA)?;
    let sum = store.add_natural(collapse, 1)?;
    assert_eq!(store.derive([sum], Ordinal::ZERO, Support::EMPTY)?, Err(collapse));
    assert!(store.in_closure(sum, Ordinal::OMEGA, Support::EMPTY)?);
    Ok(())
}

#[test]
fn deeply_nested_collapses_compare_without_recursion() -> Result<()> {
    let mut store = Store::default();
    let (mut s, mut t) = (Ordinal::ZERO, store.natural(1)?);
    for _ in 0..10_000 {
        (s, t) = (store.thetabar(s)?, store.thetabar(t)?);
    }
    assert!(store.compare(s, t).is_lt());
    Ok(())
}

#[test]
fn ordinals_stop_at_their_limits() -> Result<()> {
    let mut store =
        Engine::new(Base::default(), Limits { nesting: 20, terms: 100, ..Limits::default() });
    assert_eq!(store.eps(Ordinal::OMEGA), Err(Error::Uncountable(Ordinal::OMEGA)));
    let largest = store.natural(u64::MAX)?;
    assert_eq!(store.add_natural(largest, 1), Err(Limit::Numeral.into()));
    assert_eq!(store.multiply(largest, largest), Err(Limit::Numeral.into()));
    let tower = (0..21).try_fold(Ordinal::ZERO, |s, _| store.omega_power(s));
    assert_eq!(tower, Err(Limit::Nesting(20).into()));
    assert_eq!(
        (0..100).try_for_each(|n| store.natural(n).map(drop)),
        Err(Limit::Terms(100).into())
    );
    Ok(())
}
