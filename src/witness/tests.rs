use super::mutation::subject;
use super::{Condition, Extent, Failure, Fragment, Piece, Unfolding, search, unfold};
use crate::proof::{CodeNode, Engine, Rule};
use crate::term::{Base, Limit, Limits, Path, Support};

fn unfolding(source: &str) -> (Engine, Unfolding) {
    match subject(source) {
        (report, Fragment::Unfolding(unfolding)) => (report.engine, unfolding),
        _ => panic!("{source} ends in a search"),
    }
}

#[test]
fn the_main_code_unfolds_to_the_known_sizes() {
    for (depth, nodes) in [(24, 83), (54, 1_107), (84, 12_467)] {
        let (_, unfolding) = unfolding(&format!("unfold C(0, E^5(P([]))) depth {depth} width 2"));
        assert_eq!(unfolding.nodes.len(), nodes);
    }
}

#[test]
fn a_node_is_complete_when_it_shows_its_whole_arity() {
    let completeness =
        |source| unfolding(source).1.nodes.iter().map(|node| node.complete).collect::<Vec<_>>();
    assert_eq!(completeness("unfold P([1]) depth 2 width 1"), [false, true, true]);
    assert_eq!(completeness("unfold P([]) along [1, 0]"), [false, false, false]);
    let members = "base 3\nunfold P([0, 0, 1, L[0], 0, 0, 0]) depth 1 width 9";
    assert_eq!(completeness(members), [true, false, false, false]);
}

#[test]
fn a_leaf_names_its_true_formula_where_that_is_known() {
    let holds = |base: &str, path: &str| {
        let (engine, unfolding) = unfolding(&format!("base {base}\nunfold P({path}) depth 0"));
        let leaf = &unfolding.nodes[0];
        let Rule::True(formulas) = leaf.rule else { panic!("{path} is no leaf") };
        leaf.witness.truism.as_ref()?.holds.map(|formula| {
            assert!(engine.position(formulas, formula).is_some());
            engine.is_conjunctive(formula)
        })
    };
    assert_eq!(holds("2", "[1, 1, 0]"), Some(true));
    assert_eq!(holds("omega + 1", "[1, 1, 0]"), None);
    // The leaf has `1 in 1` and `1 notin 1`, and the true one is the empty conjunction.
    assert_eq!(holds("omega + 1", "[0, 0, 1, 1, 0, 0, 0, 0, 0, 1, 0]"), Some(true));
}

#[test]
fn every_condition_is_explained_at_every_node() {
    use Condition::{C1, C2, H1, H2, H3, L};
    let (engine, unfolding) = unfolding("unfold C(0, E^5(P([]))) depth 12");

    for position in 0..unfolding.nodes.len() {
        let facts = engine.explain(&unfolding, position);
        let mut conditions: Vec<_> = facts.iter().map(|fact| fact.condition).collect();
        conditions.dedup();
        assert_eq!(conditions, [Condition::Rule, L, C1, C2, H1, H2, H3]);
        let height = Piece::from(unfolding.nodes[position].labels.height);
        assert!(facts.iter().any(|fact| fact.condition == H1 && fact.pieces[0] == height));
    }
}

#[test]
fn fragments_stop_at_the_limit_on_nodes() {
    let mut engine = Engine::new(Base::default(), Limits { nodes: 500, ..Limits::default() });
    let stopped = Some(Failure::Engine(Limit::Nodes(500).into()));
    let code = engine.make_code(CodeNode::Basic(Path::EMPTY)).unwrap();
    for (depth, width) in [(1_000_000, 2), (9, usize::MAX)] {
        let extent = Extent::Depth { depth, width, stages: Support::EMPTY };
        assert_eq!(unfold(&mut engine, code, extent).err(), stopped);
        assert_eq!(search(&mut engine, depth, width, Support::EMPTY).err(), stopped);
    }
}
