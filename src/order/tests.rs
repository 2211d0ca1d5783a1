//! Seeded property tests of tables, combinators and fixed points.

use std::cmp::Ordering;
use std::rc::Rc;

use fastrand::Rng;

use super::classify::Tie;
use super::*;
use crate::term::cantor::Cantor;

fn with_context(test: impl FnOnce(&mut Context)) {
    test(&mut Context { orders: &mut Orders::default(), engine: &mut Engine::default() });
}

fn numbers(context: &mut Context, len: u64) -> Order {
    context.order(Shape::numbers(len)).unwrap()
}

fn constructor(increasing: &[bool], key: &[KeyPart]) -> Constructor {
    Constructor { name: "c".into(), above_previous: increasing.to_vec(), key: key.to_vec() }
}

fn cases(context: &mut Context, constructors: Vec<Constructor>) -> Dilator {
    let variable = context.order(Shape::Variable).unwrap();
    let table = Rc::new(Table { name: "T".into(), constructors });
    Dilator(context.order(Shape::Cases(table, variable)).unwrap())
}

/// The paper's 1 + X + X.
fn paper_example(context: &mut Context) -> Dilator {
    let unary = |tag| constructor(&[false], &[KeyPart::Number(tag), KeyPart::Variable(0)]);
    cases(context, vec![constructor(&[], &[KeyPart::Number(0)]), unary(1), unary(2)])
}

fn random_constructors(rng: &mut Rng) -> Vec<Constructor> {
    let random = |_| {
        let arity = rng.usize(0..=3);
        let increasing: Vec<_> = (0..arity).map(|index| index > 0 && rng.bool()).collect();
        let mut variables: Vec<_> = (0..arity).filter(|_| rng.u8(..20) > 0).collect();
        variables.extend((arity > 0 && rng.u8(..3) == 0).then(|| rng.usize(..arity)));
        rng.shuffle(&mut variables);
        let part = |i| if rng.u8(..6) == 0 { KeyPart::Reversed(i) } else { KeyPart::Variable(i) };
        let mut key: Vec<_> = variables.into_iter().map(part).collect();
        if rng.u8(..3) == 0 {
            key.insert(rng.usize(..=key.len()), KeyPart::Number(rng.u64(..2)));
        }
        constructor(&increasing, &key)
    };
    (0..3).map(random).collect()
}

/// The key of a term over the numbers, as a value whose derived order is the order of keys.
fn key(constructor: &Constructor, arguments: &[i64]) -> Vec<(u8, i64)> {
    let value = |part: &KeyPart| match *part {
        KeyPart::Number(n) => (0, n as i64),
        KeyPart::Variable(i) => (1, arguments[i]),
        KeyPart::Reversed(i) => (2, -arguments[i]),
    };
    constructor.key.iter().map(value).collect()
}

fn all_arguments(constructor: &Constructor, points: i64) -> Vec<Vec<i64>> {
    let tuple = |code: i64| {
        (0..constructor.arity() as u32).map(|i| code / points.pow(i) % points).collect()
    };
    let tuples = (0..points.pow(constructor.arity() as u32)).map(tuple);
    tuples.filter(|x: &Vec<i64>| constructor.increasing().all(|i| x[i - 1] < x[i])).collect()
}

/// Whether a table is a prae-dilator and a dilator, from all of its terms over six points. A
/// prae-dilator of this kind is a dilator iff no term gets smaller when a stage moves up.
fn brute_force(constructors: &[Constructor]) -> (bool, bool) {
    let (mut keys, mut monotone) = (Vec::new(), true);
    for constructor in constructors {
        for x in all_arguments(constructor, 6) {
            keys.push(key(constructor, &x));
            monotone &= (0..6).all(|moved| {
                let spread = |by| x.iter().map(|&n| 2 * n + by * i64::from(n == moved)).collect();
                let [before, after]: [Vec<_>; 2] = [0, 1].map(spread);
                key(constructor, &before) <= key(constructor, &after)
            });
        }
    }
    keys.sort();
    let separated = keys.windows(2).all(|pair| pair[0] != pair[1]);
    (separated, separated && monotone)
}

/// Checks the evidence that comes with a "no".
fn confirm(context: &mut Context, dilator: Dilator, classification: Classification) {
    match classification {
        Classification::NotLinear(Tie { points, elements: [a, b] }) => {
            let points = numbers(context, points);
            let order = context.apply(dilator, points).unwrap();
            assert_ne!(a, b);
            assert_eq!(context.compare(order, a, b), Ok(Ordering::Equal));
        }
        Classification::IllFounded(descent) => {
            for step in 0..5 {
                let (well_order, earlier) = context.descend(descent, step).unwrap();
                let (_, later) = context.descend(descent, step + 1).unwrap();
                let order = context.apply(dilator, well_order).unwrap();
                assert_eq!(context.less(order, later, earlier), Ok(true));
            }
        }
        _ => {}
    }
}

#[test]
fn the_check_of_a_table_agrees_with_brute_force() {
    let (mut rng, mut seen) = (Rng::with_seed(1), [0; 3]);
    with_context(|context| {
        for _ in 0..300 {
            let constructors = random_constructors(&mut rng);
            let (praedilator, dilator) = brute_force(&constructors);
            let table = cases(context, constructors.clone());
            let found = context.classify(table).unwrap();
            assert_eq!(found.is_praedilator(), Some(praedilator), "{constructors:?}");
            assert_eq!(found.is_dilator(), Some(dilator), "{constructors:?}");
            confirm(context, table, found);
            seen[usize::from(praedilator) + usize::from(dilator)] += 1;
        }
    });
    assert!(seen.iter().all(|&count| count >= 30), "each verdict occurs: {seen:?}");
}

#[test]
fn a_table_lists_its_terms_in_the_order_of_their_keys() {
    let mut rng = Rng::with_seed(2);
    with_context(|context| {
        let tables = std::iter::repeat_with(|| random_constructors(&mut rng));
        for constructors in tables.filter(|table| brute_force(table).0).take(40) {
            let mut expected = Vec::new();
            for (index, constructor) in constructors.iter().enumerate() {
                let terms = all_arguments(constructor, 3).into_iter();
                expected.extend(terms.map(|x| (key(constructor, &x), index, x)));
            }
            expected.sort();
            let expected = expected.into_iter().map(|(_, index, x)| {
                let parts: Vec<_> = x.iter().map(|&n| context.number(n as u64).unwrap()).collect();
                context.intern(Head::Case(index), &parts).unwrap()
            });
            let expected: Vec<_> = expected.collect();
            let (table, points) = (cases(context, constructors), numbers(context, 3));
            let order = context.apply(table, points).unwrap();
            assert_eq!(context.size(order), Ok(Size::Finite(expected.len().into())));
            assert_eq!(context.list(order, None).unwrap().elements, expected);
        }
    });
}

/// A random expression. Its tables are prae-dilators unless `ties` allows otherwise.
fn random_expression(context: &mut Context, rng: &mut Rng, depth: usize, ties: bool) -> Order {
    let mut part = |rng: &mut Rng| random_expression(context, rng, depth - 1, ties);
    let shape = match if depth == 0 { rng.u8(..4) } else { rng.u8(3..13) } {
        0 => Shape::numbers(rng.u64(..3)),
        1 if rng.bool() => Shape::Omega,
        1..=3 => Shape::Variable,
        4 | 5 => Shape::Sum((0..rng.usize(2..4)).map(|_| part(rng)).collect()),
        6 => Shape::Product(part(rng), part(rng)),
        7 => Shape::Lists { entries: part(rng), strictly: rng.bool() },
        8 => {
            let (outer, inner) = (part(rng), part(rng));
            return context.apply(Dilator(outer), inner).unwrap();
        }
        9 => {
            let inner = part(rng);
            Shape::Epsilon { stages: context.order(Shape::Variable).unwrap(), inner }
        }
        10 if rng.bool() => Shape::Sets(part(rng)),
        10 if rng.bool() => Shape::Paths(part(rng)),
        _ => {
            let argument = part(rng);
            let mut tables = std::iter::repeat_with(|| random_constructors(rng));
            let constructors = tables.find(|table| ties || brute_force(table).0).unwrap();
            let table = cases(context, constructors);
            return context.apply(table, argument).unwrap();
        }
    };
    context.order(shape).unwrap()
}

fn map_numbers(context: &mut Context, dilator: Dilator, f: &[u64], sigma: Element) -> Element {
    let mut f = |context: &mut Context, x| match context.orders.head(x) {
        Head::Number(n) => context.number(f[n as usize]),
        other => panic!("{other:?} is no stage"),
    };
    context.map(dilator, sigma, &mut f).unwrap()
}

fn support_numbers(context: &mut Context, dilator: Dilator, sigma: Element) -> Vec<u64> {
    let omega = context.order(Shape::Omega).unwrap();
    let support = context.support(dilator, omega, sigma).unwrap();
    let number = |x| match context.orders.head(x) {
        Head::Number(n) => n,
        other => panic!("{other:?} is no stage"),
    };
    support.into_iter().map(number).collect()
}

fn random_embedding(rng: &mut Rng, from: usize, into: u64) -> Vec<u64> {
    let mut values = rng.choose_multiple(0..into, from);
    values.sort();
    values
}

/// Rebuilds an element through the constructors that check the side conditions.
fn assert_element(context: &mut Context, order: Order, element: Element) {
    let (head, parts) = (context.orders.head(element), context.orders.parts(element));
    for (index, &part) in parts.iter().enumerate() {
        let inner = context.part_order(order, head, index).unwrap();
        assert_element(context, inner, part);
    }
    assert_eq!(context.element(order, head, &parts), Ok(element));
}

#[test]
fn combinators_obey_the_functor_and_support_laws() {
    let (mut rng, mut supported) = (Rng::with_seed(3), 0);
    for _ in 0..120 {
        with_context(|context| {
            let t = Dilator(random_expression(context, &mut rng, 2, false));
            let [x, y] = [3, 5].map(|len| numbers(context, len));
            let [t_x, t_y] = [x, y].map(|order| context.apply(t, order).unwrap());
            let (f, g) = (random_embedding(&mut rng, 3, 5), random_embedding(&mut rng, 5, 9));
            let g_after_f: Vec<_> = f.iter().map(|&n| g[n as usize]).collect();
            let sample = context.simplest(t_x, 60).unwrap();
            let sample = rng.choose_multiple(sample, 14);
            let sample = context.sorted(t_x, &sample).unwrap();
            let images: Vec<_> = sample.iter().map(|&s| map_numbers(context, t, &f, s)).collect();
            for (i, (&sigma, &image)) in sample.iter().zip(&images).enumerate() {
                for j in 0..sample.len() {
                    assert_eq!(context.compare(t_x, sigma, sample[j]), Ok(i.cmp(&j)), "linear");
                    assert_eq!(context.compare(t_y, image, images[j]), Ok(i.cmp(&j)), "embedding");
                }
                assert_element(context, t_y, image);
                assert_eq!(map_numbers(context, t, &[0, 1, 2], sigma), sigma);
                assert_eq!(
                    map_numbers(context, t, &g, image),
                    map_numbers(context, t, &g_after_f, sigma)
                );
                let support = support_numbers(context, t, sigma);
                let moved: Vec<_> = support.iter().map(|&n| f[n as usize]).collect();
                assert_eq!(support_numbers(context, t, image), moved, "supports are natural");
                let (_, shape) = context.normal(t, x, sigma).unwrap();
                let a = numbers(context, support.len() as u64);
                let t_a = context.apply(t, a).unwrap();
                assert_element(context, t_a, shape);
                assert_eq!(
                    map_numbers(context, t, &support, shape),
                    sigma,
                    "σ comes from its support"
                );
                supported += usize::from(!support.is_empty());
            }
        });
    }
    assert!(supported > 500, "only {supported} elements had a support");
}

#[test]
fn the_size_of_a_finite_order_is_the_number_of_its_elements() {
    let (mut rng, mut finite) = (Rng::with_seed(4), 0);
    with_context(|context| {
        for _ in 0..300 {
            let t = Dilator(random_expression(context, &mut rng, 2, false));
            let x = numbers(context, rng.u64(..3));
            let order =
                if rng.u8(..4) == 0 { context.order(Shape::Fix(t)) } else { context.apply(t, x) };
            let order = order.unwrap();
            if let Some(size) = context.count_if_known(order).unwrap().at_most(100) {
                let layers = (1..60).map(|symbols| context.layer(order, symbols).unwrap().to_vec());
                let all = layers.collect::<Vec<_>>().concat();
                let distinct = context.subset(order, &all).unwrap().len();
                assert!(all.len() <= size && distinct == all.len());
                assert_eq!(context.list(order, None).unwrap().elements.len(), size);
                finite += usize::from(all.len() == size);
            }
        }
    });
    assert!(finite > 80, "only {finite} orders were listed in full");
}

#[test]
fn refutations_of_combinators_come_with_evidence() {
    let (mut rng, mut seen) = (Rng::with_seed(5), [0; 2]);
    for _ in 0..150 {
        with_context(|context| {
            let t = Dilator(random_expression(context, &mut rng, 2, true));
            let found = context.classify(t).unwrap();
            confirm(context, t, found);
            seen[0] += usize::from(matches!(found, Classification::NotLinear(_)));
            seen[1] += usize::from(matches!(found, Classification::IllFounded(_)));
        });
    }
    assert!(seen.iter().all(|&count| count >= 8), "both refutations occur: {seen:?}");
}

/// The order of `fix(T)` as it is defined. Only the arguments are compared by the engine.
fn less_by_definition(
    context: &mut Context,
    t: Dilator,
    fix: Order,
    a: Element,
    b: Element,
) -> bool {
    let [sigma, tau] = [a, b].map(|element| context.orders.parts(element)[0]);
    let arguments = context.apply(t, fix).unwrap();
    let [left, right] = [sigma, tau].map(|rho| context.occurrences(t, rho).unwrap());
    (context.less(arguments, sigma, tau).unwrap()
        && left.iter().all(|&x| less_by_definition(context, t, fix, x, b)))
        || right.iter().any(|&y| a == y || less_by_definition(context, t, fix, a, y))
}

#[test]
fn a_fixed_point_is_ordered_as_its_definition_says() {
    let (mut rng, mut infinite) = (Rng::with_seed(6), 0);
    for _ in 0..40 {
        with_context(|context| {
            let parts = [numbers(context, 1), random_expression(context, &mut rng, 1, false)];
            let t = Dilator(context.order(Shape::Sum(parts.into())).unwrap());
            let fix = context.order(Shape::Fix(t)).unwrap();
            let elements = context.simplest(fix, 80).unwrap();
            infinite += usize::from(elements.len() == 80);
            for _ in 0..150 {
                let [a, b] = [(); 2].map(|()| *rng.choice(&elements).unwrap());
                assert_eq!(context.less(fix, a, b), Ok(less_by_definition(context, t, fix, a, b)));
            }
        });
    }
    assert!(infinite >= 20);
}

/// ϑ(c(x)) for a constructor of the paper's example.
fn theta_of(context: &mut Context, fix: Order, constructor: usize, parts: &[Element]) -> Element {
    let sigma = context.intern(Head::Case(constructor), parts).unwrap();
    context.element(fix, Head::Theta, &[sigma]).unwrap()
}

/// The paper's embedding f of ω^ω, for the ordinal whose coefficient of ω^i is `digits[i]`.
fn embed(context: &mut Context, fix: Order, digits: &[u64]) -> Element {
    if digits.iter().all(|&digit| digit == 0) {
        return theta_of(context, fix, 0, &[]);
    }
    let limit = if digits[1..].iter().all(|&digit| digit == 0) {
        embed(context, fix, &[])
    } else {
        let quotient = embed(context, fix, &digits[1..]);
        theta_of(context, fix, 2, &[quotient])
    };
    (0..digits[0]).fold(limit, |previous, _| theta_of(context, fix, 1, &[previous]))
}

fn paper_collapse(context: &mut Context, dilator: Dilator) -> Collapse {
    let (one, omega) = (context.engine.natural(1).unwrap(), context.engine.omega().unwrap());
    let bound = context.engine.omega_power(omega).unwrap();
    let order = context.order(Shape::below(bound)).unwrap();
    let next = Arithmetic::Sum(vec![Arithmetic::Variable(0), Arithmetic::Constant(one, None)]);
    let values = [
        Arithmetic::Constant(Ordinal::ZERO, None),
        next.clone(),
        Arithmetic::Product(vec![Arithmetic::Constant(omega, None), next]),
    ];
    let clause = |(index, value): (usize, Arithmetic)| Clause {
        pattern: Template::Node(Head::Case(index), vec![Template::Variable(0); index.min(1)]),
        value: Template::Arithmetic(value),
        variables: vec![order; index.min(1)],
    };
    let clauses = values.into_iter().enumerate().map(clause).collect();
    let domain = context.apply(dilator, order).unwrap();
    Collapse { name: "paper".into(), dilator, order, domain, clauses }
}

/// The value in X of an element of `fix(T)`, by applying a collapse T(X) → X from the inside out.
fn interpret(context: &mut Context, collapse: &Collapse, element: Element) -> Element {
    let sigma = context.orders.parts(element)[0];
    let mut inner = |context: &mut Context, x| Ok(interpret(context, collapse, x));
    let sigma = context.map(collapse.dilator, sigma, &mut inner).unwrap();
    context.collapse_at(collapse, sigma).unwrap().unwrap()
}

#[test]
fn the_example_after_1_2_collapses_into_omega_to_the_omega() {
    with_context(|context| {
        let t = paper_example(context);
        let collapse = paper_collapse(context, t);
        let check = context.check_collapse(&collapse, Some(200)).unwrap();
        assert!(matches!(check, CollapseCheck::Sampled(sample) if sample.len() == 200));
        // So the minimal fixed point embeds into ω^ω.
        let fix = context.order(Shape::Fix(t)).unwrap();
        let elements = context.list(fix, Some(16)).unwrap().elements;
        assert_eq!(elements.len(), 255);
        let values: Vec<_> = elements.iter().map(|&x| interpret(context, &collapse, x)).collect();
        assert!(
            values.windows(2).all(|pair| context.less(collapse.order, pair[0], pair[1]).unwrap())
        );
    });
}

#[test]
fn the_example_after_1_2_embeds_omega_to_the_omega_into_the_fixed_point() {
    with_context(|context| {
        let t = paper_example(context);
        let fix = context.order(Shape::Fix(t)).unwrap();
        // Counting in base 4 runs through the ordinals below ω^5 with small coefficients, in order.
        let digits = |n: u64| (0..5).map(|i| n >> (2 * i) & 3).collect::<Vec<_>>();
        let mut order: Vec<u64> = (0..1024).collect();
        Rng::with_seed(7).shuffle(&mut order);
        let mut images: Vec<_> =
            order.iter().map(|&n| (n, embed(context, fix, &digits(n)))).collect();
        images.sort();
        assert!(images.windows(2).all(|pair| context.less(fix, pair[0].1, pair[1].1).unwrap()));
    });
}

#[test]
fn terms_of_many_thousand_symbols_compare_as_their_values() {
    let mut rng = Rng::with_seed(8);
    with_context(|context| {
        let t = paper_example(context);
        let fix = context.order(Shape::Fix(t)).unwrap();
        // ϑ(low x) adds 1 and ϑ(high x) is ω·(x + 1), so a term is its list of coefficients.
        let mut term = |highs: usize| {
            let mut steps: Vec<_> = (0..5_000).map(|i| 1 + usize::from(i < highs)).collect();
            rng.shuffle(&mut steps);
            let (mut element, mut coefficients) = (theta_of(context, fix, 0, &[]), vec![0]);
            for step in steps {
                element = theta_of(context, fix, step, &[element]);
                *coefficients.last_mut().unwrap() += 1;
                coefficients.extend((step == 2).then_some(0));
            }
            (element, (coefficients.len(), coefficients))
        };
        let terms = [term(2_500), term(2_500), term(2_499)];
        for (a, left) in &terms {
            for (b, right) in &terms {
                assert_eq!(context.compare(fix, *a, *b), Ok(left.cmp(right)));
            }
        }
    });
}

#[test]
fn ordinals_are_listed_once_each() {
    with_context(|context| {
        // The ordinals below ε₀ with n symbols are the rooted trees with n nodes.
        let bound = context.engine.eps(Ordinal::ZERO).unwrap();
        let order = context.order(Shape::below(bound)).unwrap();
        let counts: Vec<_> =
            (1..=8).map(|size| context.layer(order, size).unwrap().len()).collect();
        assert_eq!(counts, [1, 1, 2, 4, 9, 20, 48, 115]);
        let alpha = context.order(Shape::below(Ordinal::OMEGA)).unwrap();
        let listed = context.list(alpha, Some(5)).unwrap().elements;
        assert!(listed.windows(2).all(|pair| context.less(alpha, pair[0], pair[1]).unwrap()));
        let collapsed = context.engine.thetabar(Ordinal::OMEGA).unwrap();
        assert!(listed.contains(&context.ordinal_element(alpha, collapsed).unwrap()));
    });
}
