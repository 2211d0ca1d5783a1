use super::*;
use crate::proof::{Code, CodeNode, Engine};
use crate::term::cantor::Cantor;
use crate::term::{Ordinal, Path, Support};

/// C₀ E⁵ P⟨⟩.
pub(super) fn main_code(engine: &mut Engine) -> Code {
    let mut code = engine.make_code(CodeNode::Basic(Path::EMPTY)).unwrap();
    for _ in 0..5 {
        code = engine.make_code(CodeNode::Eliminate(code)).unwrap();
    }
    engine.make_code(CodeNode::Collapse(Ordinal::ZERO, code)).unwrap()
}

/// The stages 0 to `count` − 1.
pub(super) fn first_stages(engine: &mut Engine, count: u64) -> Support {
    let stages: Vec<_> = (0..count).map(|n| engine.natural(n).unwrap()).collect();
    engine.support_of(stages).unwrap()
}

#[test]
fn the_main_code_unfolds_to_the_known_sizes() {
    let mut engine = Engine::default();
    let (code, stages) = (main_code(&mut engine), first_stages(&mut engine, 2));
    for (depth, nodes) in [(24, 83), (54, 1_107), (84, 12_467)] {
        let unfolding =
            unfold(&mut engine, code, Extent::Depth { depth, width: 2, stages }).unwrap();
        assert_eq!(unfolding.nodes.len(), nodes);
    }
}

#[test]
fn the_search_over_three_stages_has_the_known_size() {
    let mut engine = Engine::default();
    let stages = first_stages(&mut engine, 3);
    assert_eq!(search(&mut engine, 16, 3, stages).unwrap().nodes.len(), 35);
}
