use num_bigint::BigUint;

use super::{Collection, SearchTree, Settings};
use crate::proof::random::for_all;
use crate::term::{Argument, Error, FormulaNode, Path, Relation, Result, Set};

#[test]
fn the_search_tree_is_natural_as_4_8_says() {
    let mut outside = 0;
    for_all(8, 60, |random| {
        let x = random.stages(2)?;
        let (sigma, tau, a) = (random.node(x)?, random.node(x)?, random.set_over(x)?);
        let (mut f, _) = random.embedding(x)?;
        let tree = &mut random.engine;
        let (f_sigma, f_tau) = (f.path(tree, sigma)?, f.path(tree, tau)?);
        let label = tree.label(sigma)?;
        let image =
            label.iter().map(|&formula| f.formula(tree, formula)).collect::<Result<Vec<_>>>()?;
        assert_eq!(tree.label(f_sigma)?, image);
        assert_eq!(tree.compare_paths(f_sigma, f_tau)?, tree.compare_paths(sigma, tau)?, "4.9");
        let support = tree.path_support(sigma);
        for formula in label {
            let stages = tree.formula_support(formula);
            assert_eq!(tree.union(support, stages)?, support, "4.10");
        }

        let longer = tree.extend(sigma, a)?;
        let f_longer = f.path(tree, longer)?;
        assert_eq!(tree.is_node(f_longer)?, tree.is_node(longer)?);
        assert!(tree.compare_paths(longer, sigma)?.is_lt());
        outside += usize::from(!tree.is_node(longer)?);
        Ok(())
    });
    assert!((100..400).contains(&outside), "{outside}");
}

#[test]
fn an_axiom_has_the_rank_that_7_10_needs() {
    for_all(6, 40, |random| {
        let n = BigUint::from(random.rng.u8(1..)).pow(random.rng.u32(1..16));
        let axiom = random.engine.axiom(&n)?;
        let tree = &random.engine;
        assert!((5..=tree.settings().parameters + 5).contains(&tree.rank(axiom)));
        assert!(tree.scope(axiom) == 0 && !tree.has_parameters(axiom));
        Ok(())
    });
}

#[test]
fn a_path_outside_the_tree_names_the_entry_at_fault() -> Result<()> {
    let mut tree = SearchTree::default();
    let (parent, sigma) =
        (tree.path(&[Set::ZERO; 2])?, tree.path(&[Set::ZERO, Set::ZERO, Set::ONE, Set::ZERO])?);
    assert_eq!(tree.big_eps(sigma), Err(Error::NotANode { parent, entry: Set::ONE }));
    assert_eq!(tree.label(Path::EMPTY), Ok(Vec::new()));
    Ok(())
}

#[test]
fn unusable_settings_are_refused() -> Result<()> {
    let mut tree = SearchTree::default();
    let [open, constant] = [Argument::Variable(2), Argument::Set(Set::ZERO)].map(|bound| {
        tree.make_formula(FormulaNode::Prime(Relation::In, Argument::Variable(0), bound))
    });
    let (open, constant) = (open?, constant?);
    for (parameters, body, error) in [
        (2, open, Error::TooManyParameters { found: 2, allowed: 1 }),
        (0, open, Error::Open(open)),
        (0, constant, Error::ConstantInAxiom(constant)),
    ] {
        let collection = vec![Collection { parameters, body }];
        assert_eq!(tree.configure(Settings { collection, ..Settings::default() }), Err(error));
    }
    let schedule = vec![[0, 0, 0], [0, 0, 2]];
    let refusal = tree.configure(Settings { schedule, ..Settings::default() });
    assert_eq!(refusal, Err(Error::ScheduleTooFar { position: 1 }));
    Ok(())
}
