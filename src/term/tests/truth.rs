use crate::proof::random::for_all;
use crate::spec::{self, Value};
use crate::term::cantor::Cantor;
use crate::term::truth::Undecided;
use crate::term::{Limit, Limits, Result, Truth};

fn truth(base: &str, formula: &str) -> Result<Truth> {
    let source = format!("base {base}\nformula A = {formula}");
    let limits = Limits { steps: 20_000_000, ..Limits::default() };
    let mut report = spec::run("truth.bh", source.as_bytes(), limits);
    let Some(Value::Formula(formula)) =
        report.declarations().next().map(|(_, typed)| typed.value.clone())
    else {
        panic!("{source}: {:?}", report.errors);
    };
    report.engine.truth(formula)
}

#[test]
fn truth_is_decided_over_finite_sets() {
    for (base, formula, expected) in [
        ("2", "L[0] = {x in L[1] | x in L[0]}", Truth::True),
        ("2", "exists x in L[1], x notin L[0] and 1 in x and 0 notin x", Truth::True),
        ("2", "L[2] in L[3] and L[3] notin L[3]", Truth::True),
        ("3", "L[0] = 2", Truth::False),
        ("2 with {{1}}", "{1} = {x in L[0] | x = 1}", Truth::True),
        ("omega + 1", "forall x in 5, x in omega and omega notin x", Truth::True),
        ("omega + 1", "(exists x, x in x) or 0 = 0", Truth::True),
        ("omega + 1", "0 in L[0] and 7 in 3", Truth::False),
    ] {
        assert_eq!(truth(base, formula), Ok(expected), "{formula}");
    }
}

#[test]
fn elsewhere_it_is_undecided_for_a_reason() {
    for (base, formula, reason) in [
        ("2", "exists x, x = x", Undecided::Unbounded),
        ("omega + 1", "exists x in omega, x = x", Undecided::Omega),
        ("omega + 1", "0 in L[0]", Undecided::InfiniteBase),
        ("2", "0 = 1 or 0 in L[omega]", Undecided::InfiniteStage),
        ("2", "forall x in L[1000000000000], x = x", Undecided::LargeStage),
    ] {
        assert_eq!(truth(base, formula), Ok(Truth::Undecided(reason)), "{formula}");
    }
    let endless = "forall x in 1000000000000, x = x";
    assert_eq!(truth("omega + 1", endless), Err(Limit::Steps(20_000_000).into()));
}

#[test]
fn truth_agrees_with_the_calculus_as_3_13_says() {
    let mut compared = 0;
    for_all(8, 150, |random| {
        let stages = [random.engine.natural(0)?, random.engine.natural(1)?];
        let formula = random.formula(Some(&stages), 0, 2, false)?;
        let store = &mut random.engine;
        let (x, indices) = (store.support_of(stages)?, store.index_set(formula));
        let (whole, negation) = (store.truth(formula)?, store.negate(formula)?);
        if matches!(whole, Truth::Undecided(_)) {
            return Ok(());
        }
        assert_eq!(store.truth(negation)? == Truth::True, whole == Truth::False);
        // One false conjunct, or one true disjunct, decides the whole.
        let decisive = if store.is_conjunctive(formula) { Truth::False } else { Truth::True };
        let sample = store.sample(indices, x, 10)?;
        let mut decided = false;
        for &a in sample.iter() {
            let instance = store.instance(formula, a)?;
            decided |= store.truth(instance)? == decisive;
        }
        if decided
            || store.size(indices) == Some(sample.len() as u128) && store.base().size().is_some()
        {
            assert_eq!(whole == decisive, decided);
            compared += 1;
        }
        Ok(())
    });
    assert!(compared > 400, "{compared}");
}
