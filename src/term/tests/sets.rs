use num_bigint::BigUint;

use crate::proof::random::for_all;
use crate::term::Hereditary::Natural;
use crate::term::cantor::Cantor;
use crate::term::coding::pair;
use crate::term::{
    Argument, Base, Element, Embedding, Error, FormulaNode, Hereditary, IndexSet, Limit, Ordinal,
    Quantifier, Relation, Result, Set, SetNode, Store, Support, unpair,
};

#[test]
fn pairing_is_a_bijection() {
    let number = |n: u32| BigUint::from(n);
    assert_eq!(
        (pair(&number(1), &number(2)), pair(&number(10), &number(100))),
        (number(10), number(5862))
    );
    let large = (0..200).map(|n| number(3).pow(n));
    for n in (0..3000).map(number).chain(large) {
        let (a, b) = unpair(&n);
        assert_eq!(pair(&a, &b), n);
        assert!(a <= n && b <= n);
        assert_eq!(unpair(&pair(&n, &a)), (n, a));
    }
}

#[test]
fn the_base_is_closed_and_enumerated_in_order() -> Result<()> {
    let single = |set| Hereditary::of(vec![set]);
    let (one, two) = (single(Natural(1)), single(Natural(2)));
    let base = Base::new(Some(2), &[single(one.clone()), two.clone(), single(Natural(0))])?;
    // Their Ackermann numbers are 2, 4 and 8.
    assert_eq!(base.extras(), [one.clone(), single(one), two]);
    let listed = (0..7u8).map(|i| base.element(&i.into())).collect::<Result<Vec<_>>>()?;
    let [zero, one, two] = [0, 1, 2].map(Element::Natural);
    assert_eq!(
        listed,
        [zero, one, Element::Extra(0), Element::Extra(1), Element::Extra(2), two, zero]
    );
    assert_eq!(Base::default().element(&2u8.into()), Ok(Element::Omega));
    assert_eq!(Base::new(Some(1), &[]), Err(Error::BaseTooSmall));
    let nested = (0..500).fold(Natural(1), |set, _| single(set));
    assert!(matches!(Base::new(None, &[nested]), Err(Error::Limit(Limit::BaseSymbols(_)))));
    Ok(())
}

#[test]
fn the_sets_form_a_functor_with_supports_as_3_6_says() {
    for_all(6, 100, |random| {
        let x = random.stages(2)?;
        let (a, b) = (random.set_over(x)?, random.set_over(x)?);
        let (mut f, y) = random.embedding(x)?;
        let (mut g, z) = random.embedding(y)?;
        let store = &mut random.engine;
        let [xs, ys, zs] = [x, y, z].map(|support| store.stages(support).to_vec());
        let along = |from: &[Ordinal], to: &[Ordinal]| {
            Embedding::new(from.iter().copied().zip(to.iter().copied()))
        };
        let (f_a, f_b) = (f.set(store, a)?, f.set(store, b)?);
        assert_eq!(along(&xs, &xs).set(store, a)?, a);
        assert_eq!(along(&xs, &zs).set(store, a)?, g.set(store, f_a)?);
        let support = store.stages(store.set_support(a));
        let image: Vec<_> =
            xs.iter().zip(&ys).filter(|(s, _)| support.contains(s)).map(|(_, &t)| t).collect();
        assert_eq!(store.stages(store.set_support(f_a)), image);
        assert_eq!(store.compare_sets(f_a, f_b)?, store.compare_sets(a, b)?, "3.11");
        assert_eq!(store.compare_sets(a, b)?.is_eq(), a == b, "3.10");

        let c = random.set_over(y)?;
        let preimage = along(&ys, &xs).set(&mut random.engine, c)?;
        assert_eq!(
            f.set(&mut random.engine, preimage)?,
            c,
            "a term over the range is in the range"
        );
        Ok(())
    });
}

#[test]
fn en_and_code_are_inverse_and_natural_as_3_7_says() {
    for_all(6, 100, |random| {
        let x = random.stages(2)?;
        let (a, n) = (random.set_over(x)?, BigUint::from(random.rng.u32(..20_000)));
        let (mut f, y) = random.embedding(x)?;
        let store = &mut random.engine;
        let (code, f_a, b) = (store.code(x, a)?, f.set(store, a)?, store.en(x, &n)?);
        assert_eq!(store.en(x, &code)?, a);
        assert_eq!(store.code(y, f_a)?, code);
        assert_eq!(store.en(y, &n)?, f.set(store, b)?);
        let support = store.set_support(b);
        assert_eq!(store.union(x, support)?, x, "3.8");
        if store.set_support(a) != Support::EMPTY {
            assert_eq!(store.code(Support::EMPTY, a)?, BigUint::ZERO);
        }
        Ok(())
    });
}

#[test]
fn the_calculus_is_natural_as_3_15_says() {
    let mut instances = 0;
    for_all(6, 200, |random| {
        let x = random.stages(2)?;
        let (formula, any) = (random.sentence(x)?, random.set_over(x)?);
        let index = random.index(random.engine.index_set(formula), x)?;
        let (mut f, _) = random.embedding(x)?;
        let store = &mut random.engine;
        let (image, negation) = (f.formula(store, formula)?, store.negate(formula)?);
        assert_eq!(store.is_conjunctive(image), store.is_conjunctive(formula));
        assert_ne!(store.is_conjunctive(negation), store.is_conjunctive(formula), "3.12");
        for a in index.into_iter().chain([any]) {
            let f_a = f.set(store, a)?;
            assert_eq!(store.is_index(image, f_a), store.is_index(formula, a));
            if store.is_index(formula, a) {
                let instance = store.instance(formula, a)?;
                assert_eq!(store.instance(image, f_a)?, f.formula(store, instance)?);
                assert_eq!(store.instance(negation, a)?, store.negate(instance)?, "3.12");
                instances += 1;
            } else {
                assert_eq!(
                    store.instance(formula, a),
                    Err(Error::NotAnIndex { formula, index: a })
                );
            }
        }
        Ok(())
    });
    assert!(instances > 1000, "{instances}");
}

#[test]
fn an_instance_is_simpler_as_3_14_and_7_8_say_and_relativizes_as_9_1_says() {
    let mut unbounded = 0;
    for_all(6, 300, |random| {
        let (x, gamma) = (random.stages(2)?, random.stage(2)?);
        let formula = random.sentence(x)?;
        let Some(a) = random.index(random.engine.index_set(formula), x)? else {
            return Ok(());
        };
        let store = &mut random.engine;
        let instance = store.instance(formula, a)?;
        let heights = (store.formula_height(instance)?, store.formula_height(formula)?);
        assert!(store.compare(heights.0, heights.1).is_lt(), "3.14");
        assert!(store.rank(instance) < store.rank(formula).max(1), "7.8");
        unbounded += usize::from(store.rank(formula) > 0);

        assert!(store.is_sigma(instance) || !store.is_sigma(formula), "9.1(a)");
        let relativized = store.relativize(formula, gamma)?;
        assert_eq!(store.is_conjunctive(relativized), store.is_conjunctive(formula), "9.1(b)");
        if store.is_index(relativized, a) {
            assert_eq!(
                store.instance(relativized, a)?,
                store.relativize(instance, gamma)?,
                "9.1(c)"
            );
        } else {
            assert!(store.exceeds(store.set_support(a), gamma).is_some(), "9.1(d)");
        }
        Ok(())
    });
    assert!(unbounded > 300, "{unbounded}");
}

#[test]
fn a_sample_is_the_start_of_the_enumeration() {
    for_all(6, 20, |random| {
        let x = random.stages(1)?;
        let formula = random.sentence(x)?;
        let store = &mut random.engine;
        let (indices, mut first) = (store.index_set(formula), Vec::new());
        for n in 0..120u8 {
            let a = store.en(x, &n.into())?;
            if store.contains(indices, a) && !first.contains(&a) && first.len() < 5 {
                first.push(a);
            }
        }
        assert_eq!(*store.sample(indices, x, 5)?, first);
        Ok(())
    });
}

#[test]
fn a_set_term_meets_the_conditions_of_3_1() -> Result<()> {
    let mut store = Store::new(Base::new(Some(2), &[])?, Default::default());
    assert_eq!(store.make_set(SetNode::Base(Element::Omega)), Err(Error::OutsideBase));
    assert_eq!(store.level(Ordinal::OMEGA), Err(Error::Uncountable(Ordinal::OMEGA)));
    assert_eq!(store.size(IndexSet::Below(Ordinal::ZERO)), Some(2));

    let stage = store.natural(1)?;
    let level = Argument::Set(store.level(stage)?);
    let [high, open] = [level, Argument::Variable(1)].map(|bound| {
        store.make_formula(FormulaNode::Prime(Relation::In, Argument::Variable(0), bound))
    });
    let (high, open) = (high?, open?);
    let unbounded = store.make_formula(FormulaNode::Unbounded(Quantifier::Exists, open))?;
    for (formula, error) in [
        (high, Error::ParameterTooHigh { found: stage, stage }),
        (open, Error::Open(open)),
        (unbounded, Error::Unbounded(unbounded)),
    ] {
        assert_eq!(store.make_set(SetNode::Separation(stage, formula)), Err(error));
    }
    Ok(())
}

#[test]
fn a_term_that_doubles_sixty_times_is_never_written_out() -> Result<()> {
    let mut store = Store::default();
    let mut a = Set::ZERO;
    for stage in 0..60 {
        let condition = crate::search::in_successor(&mut store, Argument::Set(a))?;
        let stage = store.natural(stage)?;
        a = store.make_set(SetNode::Separation(stage, condition))?;
    }
    let (x, omega, last) = (store.set_support(a), store.omega()?, store.natural(59)?);
    let image = Embedding::new([(last, omega)]).set(&mut store, a)?;
    assert!(store.compare_sets(a, image)?.is_lt());
    assert_eq!(store.code(x, a), Err(Limit::CodeBits(store.limits().code_bits).into()));
    Ok(())
}
