//! Writes a witness file. Each term gets a line of its own before the first line that uses it.

use std::fmt::Write;

use rustc_hash::FxHashMap;
use sexp::{Sexp, atom_i, atom_s};

use super::{BOUNDED, CONNECTIVES, MAGIC, RELATIONS, UNBOUNDED, VERSION, checksum};
use crate::proof::{Axiomatic, Code, CodeNode, Engine, Rule, Sequent};
use crate::search::{self, Settings};
use crate::term::{
    Argument, Base, Element, Formula, FormulaNode, Ordinal, OrdinalNode, Path, Reason, Set,
    SetNode, Step, Support,
};
use crate::witness::{
    Extent, Fragment, Inequality, Node, Premise, SearchFragment, Source, Truism, Unfolding,
};

/// The witness file for these fragments.
pub(crate) fn write(engine: &Engine, fragments: &[Fragment]) -> String {
    write_under(engine, engine.base(), engine.settings(), fragments)
}

/// The witness file which says that these are fragments under the given settings.
pub(crate) fn write_under(
    engine: &Engine,
    base: &Base,
    settings: &Settings,
    fragments: &[Fragment],
) -> String {
    let mut writer = Writer { engine, text: String::new(), names: Default::default() };
    writer.preamble(base, settings);
    for fragment in fragments {
        match fragment {
            Fragment::Unfolding(unfolding) => writer.unfolding(unfolding),
            Fragment::Search(search) => writer.search(search),
        }
    }
    let sum = checksum(writer.text.lines());
    writer.line(Sexp::List(vec![atom_s("end"), atom_s(&sum)]));
    writer.text
}

struct Writer<'a> {
    engine: &'a Engine,
    text: String,
    /// For each sort's letter, the numbers in the file of the terms written so far.
    names: FxHashMap<char, FxHashMap<usize, usize>>,
}

/// Something that is written as one field of a record.
trait Field {
    fn field(self, writer: &mut Writer) -> Sexp;
}

macro_rules! list {
    ($writer:expr; $($field:expr),*) => { Sexp::List(vec![$($field.field($writer)),*]) };
}

/// A list that goes on with any number of fields.
fn tagged<T: Field>(writer: &mut Writer, tag: &str, fields: impl IntoIterator<Item = T>) -> Sexp {
    let fields = fields.into_iter().map(|field| field.field(writer));
    Sexp::List(std::iter::once(atom_s(tag)).chain(fields).collect())
}

fn name_of<T: PartialEq>(table: &[(&'static str, T)], value: T) -> &'static str {
    table.iter().find(|(_, entry)| *entry == value).expect("the table is complete").0
}

/// Implements [`Field`] by an expression in the value and the writer.
macro_rules! fields {
    ($($kind:ty => |$value:pat_param, $writer:pat_param| $body:expr;)*) => {
        $(impl Field for $kind {
            fn field(self, $writer: &mut Writer) -> Sexp {
                let $value = self;
                $body
            }
        })*
    };
}

fields! {
    Sexp => |sexp, _| sexp;
    &str => |word, _| atom_s(word);
    // The sexp crate would read an integer beyond i64 as a float, so such a one is a string.
    u64 => |n, _| i64::try_from(n).map_or_else(|_| atom_s(&n.to_string()), atom_i);
    u32 => |n, w| u64::from(n).field(w);
    usize => |n, w| (n as u64).field(w);
    Element => |element, w| match element {
        Element::Natural(n) => n.field(w),
        Element::Omega => atom_s("omega"),
        Element::Extra(position) => atom_s(&format!("u{position}")),
    };
    Argument => |argument, w| match argument {
        Argument::Variable(index) => index.field(w),
        Argument::Set(a) => a.field(w),
    };
    Ordinal => |s, w| w.shared('o', s.index(), |w| match w.engine.ordinal(s) {
        OrdinalNode::Zero => list![w; "zero"],
        OrdinalNode::Sum { exponent, coefficient, rest } => list![w; "sum", exponent, coefficient, rest],
        OrdinalNode::Omega => list![w; "Omega"],
        OrdinalNode::Eps(gamma) => list![w; "eps", gamma],
        OrdinalNode::ThetaBar(s) => list![w; "thetabar", s],
        OrdinalNode::BigEps(sigma) => list![w; "Eps", sigma],
    });
    Set => |a, w| w.shared('s', a.index(), |w| match w.engine.set(a) {
        SetNode::Base(element) => list![w; "element", element],
        SetNode::Level(stage) => list![w; "level", stage],
        SetNode::Separation(stage, formula) => list![w; "separation", stage, formula],
    });
    Formula => |formula, w| w.shared('f', formula.index(), |w| match w.engine.formula(formula) {
        FormulaNode::Prime(relation, a, b) => list![w; name_of(&RELATIONS, relation), a, b],
        FormulaNode::Binary(connective, a, b) => list![w; name_of(&CONNECTIVES, connective), a, b],
        FormulaNode::Bounded(quantifier, a, body) => list![w; name_of(&BOUNDED, quantifier), a, body],
        FormulaNode::Unbounded(quantifier, body) => list![w; name_of(&UNBOUNDED, quantifier), body],
    });
    Path => |sigma, w| w.shared('p', sigma.index(), |w| match w.engine.split_last(sigma) {
        None => list![w; "empty"],
        Some((parent, last)) => list![w; "extend", parent, last],
    });
    Support => |x, w| w.shared('x', x.index(), |w| tagged(w, "stages", w.engine.stages(x).iter().copied()));
    Sequent => |q, w| w.shared('q', q.index(), |w| tagged(w, "sequent", w.engine.formulas(q).iter().copied()));
    Code => |code, w| w.shared('c', code.index(), |w| match w.engine.code_node(code) {
        CodeNode::Basic(sigma) => list![w; "P", sigma],
        CodeNode::Invert(formula, a, proof) => list![w; "I", formula, a, proof],
        CodeNode::Reduce(formula, left, right) => list![w; "R", formula, left, right],
        CodeNode::Eliminate(proof) => list![w; "E", proof],
        CodeNode::Bound(formula, gamma, proof) => list![w; "B", formula, gamma, proof],
        CodeNode::Collapse(t, proof) => list![w; "C", t, proof],
    });
    Rule => |rule, w| match rule {
        Rule::True(formulas) => list![w; "True", formulas],
        Rule::And(formula) => list![w; "And", formula],
        Rule::Or(formula, a) => list![w; "Or", formula, a],
        Rule::Cut(formula) => list![w; "Cut", formula],
        Rule::Ref(formula) => list![w; "Ref", formula],
        Rule::Rep(a) => list![w; "Rep", a],
    };
    search::Step => |step, w| match step {
        search::Step::Axiom(n) => list![w; "axiom", n],
        search::Step::Conjunction(formula) => list![w; "conjunction", formula],
        search::Step::Disjunction(formula, b) => list![w; "disjunction", formula, b],
        search::Step::Repeat(formula, b) => list![w; "repeat", formula, b],
    };
    Inequality => |Inequality(s, t), w| list![w; s, t];
    Source => |source, w| match source {
        Source::Conclusion(position) => position.field(w),
        Source::Side => atom_s("side"),
    };
    &Step => |&Step { ordinal, reason }, w| match reason {
        Reason::AtMost(bound) => list![w; ordinal, "at-most", bound],
        Reason::Collapse => list![w; ordinal, "collapse"],
        Reason::Support => list![w; ordinal, "support"],
    };
    &Truism => |truism, w| {
        let origin = match truism.origin {
            Axiomatic::ExcludedMiddle(theta) => list![w; "excluded-middle", theta],
            Axiomatic::Successor(a) => list![w; "successor", a],
        };
        let instances: Vec<_> = truism.instances.iter().map(|&(formula, a)| list![w; formula, a]).collect();
        list![w; origin, tagged(w, "instances", instances), truism.holds]
    };
}

impl<T: Field> Field for Option<T> {
    fn field(self, writer: &mut Writer) -> Sexp {
        self.map_or_else(|| atom_s("-"), |value| value.field(writer))
    }
}

fn completeness(complete: bool) -> &'static str {
    if complete { "complete" } else { "cut-off" }
}

impl Writer<'_> {
    fn line(&mut self, record: Sexp) {
        writeln!(self.text, "{record}").expect("a string takes any text");
    }

    /// The name of a term, which is defined first if this is its first use.
    fn shared(
        &mut self,
        sort: char,
        index: usize,
        definition: impl FnOnce(&mut Self) -> Sexp,
    ) -> Sexp {
        let name = |number| atom_s(&format!("{sort}{number}"));
        if let Some(&number) = self.names.entry(sort).or_default().get(&index) {
            return name(number);
        }
        let definition = definition(self);
        let names = self.names.entry(sort).or_default();
        let number = names.len();
        names.insert(index, number);
        self.line(Sexp::List(vec![name(number), definition]));
        name(number)
    }

    fn preamble(&mut self, base: &Base, settings: &Settings) {
        let header = list![self; MAGIC, VERSION];
        self.line(header);

        let mut parts = vec![base.naturals().map_or(Element::Omega, Element::Natural).field(self)];
        for position in 0..base.extras().len() {
            parts.push(tagged(self, "set", base.members(Element::Extra(position))));
        }
        let base = tagged(self, "base", parts);
        self.line(base);

        let collection: Vec<_> = settings
            .collection
            .iter()
            .map(|instance| list![self; instance.parameters, instance.body])
            .collect();
        let schedule: Vec<_> =
            settings.schedule.iter().map(|&[a, b, c]| list![self; a, b, c]).collect();
        let (collection, schedule) =
            (tagged(self, "collection", collection), tagged(self, "schedule", schedule));
        let settings = list![self; "settings", settings.parameters, collection, schedule];
        self.line(settings);
    }

    fn unfolding(&mut self, unfolding: &Unfolding) {
        let extent = match unfolding.extent {
            Extent::Depth { depth, width, stages } => list![self; "depth", depth, width, stages],
            Extent::Along(path) => list![self; "along", path],
        };
        let header = list![self; "unfolding", unfolding.code, extent];
        self.line(header);
        for node in &unfolding.nodes {
            self.node(node);
            node.premises.iter().for_each(|premise| self.premise(premise));
        }
    }

    fn node(&mut self, node: &Node) {
        let Node { labels, ref witness, .. } = *node;
        let record = list![self;
            "node", node.path, node.parent, completeness(node.complete),
            list![self; "labels", labels.sequent, labels.height, labels.cut_rank, labels.h0, labels.h1],
            list![self; "rule", node.rule, witness.truism.as_deref(), witness.index],
            list![self; "L", tagged(self, "principal", witness.principal.iter().copied()), witness.bound],
            list![self; "C1", witness.rank],
            tagged(self, "H1", &witness.height_control),
            tagged(self, "H2", &witness.rule_control)
        ];
        self.line(record);
    }

    fn premise(&mut self, premise: &Premise) {
        let witness = &premise.witness;
        let record = list![self;
            "premise", premise.index, premise.node,
            list![self; "L", tagged(self, "sources", witness.sources.iter().copied()), witness.descent],
            list![self; "h0", witness.h0],
            tagged(self, "H3", &witness.control)
        ];
        self.line(record);
    }

    fn search(&mut self, search: &SearchFragment) {
        let header = list![self; "search", search.depth, search.width, search.stages];
        self.line(header);
        for node in &search.nodes {
            let children = tagged(self, "children", node.children.iter().copied());
            let record = list![self;
                "search-node", node.path, node.parent, completeness(node.complete), node.added, node.step, children
            ];
            self.line(record);
        }
    }
}
