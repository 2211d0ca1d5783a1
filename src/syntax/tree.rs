//! The syntax tree. Names are unresolved and expressions have no sort yet.

use num_bigint::BigUint;

use super::Span;

/// A name in its ASCII spelling, where it has one: `ω` is `omega`, `Ω` is `Omega`, `ϑ` and `θ` are
/// `theta`, `ϑ̄` is `thetabar`, `ε` is `eps` (also where it stands for `epsilon`), `h₀` is `h0`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Name {
    pub(crate) text: String,
    pub(crate) span: Span,
}

/// A numeral in a place where no other expression may stand.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Numeral {
    pub(crate) value: BigUint,
    pub(crate) span: Span,
}

/// An expression of any sort. Its span includes any parentheses around it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ExprKind {
    Number(BigUint),
    /// Any name, `omega` and `Omega` included, spelt as in [`Name`].
    Name(String),
    /// `f(a, …)`
    Call(Box<Name>, Vec<Expr>),
    /// Arguments after something other than a name, as in `epsilon(T)(X)`.
    Apply(Box<Expr>, Vec<Expr>),
    /// `E^5(Q)`
    Iterate(Box<Name>, Box<Numeral>, Box<Expr>),
    /// `L[γ]`
    Stage(Box<Expr>),
    /// `{x in bound | body}`
    Separation {
        variable: Box<Name>,
        bound: Box<Expr>,
        body: Box<Expr>,
    },
    /// `{a, …}`
    Braces(Vec<Expr>),
    /// `[a, …]`
    List(Vec<Expr>),
    /// `(a, b, …)` or `⟨a, b, …⟩`, with at least two entries.
    Tuple(Vec<Expr>),
    /// `a + b + …`, with at least two summands. Parentheses make a nested sum.
    Sum(Vec<Expr>),
    /// `a * b * …`, with at least two factors. Parentheses make a nested product.
    Product(Vec<Expr>),
    /// `a < b < c < …`, with at least three entries.
    Chain(Vec<Expr>),
    Binary(Operator, Box<Expr>, Box<Expr>),
    Not(Box<Expr>),
    Quantified {
        quantifier: Quantifier,
        variable: Box<Name>,
        bound: Option<Box<Expr>>,
        body: Box<Expr>,
    },
}

impl Expr {
    /// The name that this expression consists of.
    pub(crate) fn as_name(&self) -> Option<&str> {
        match &self.kind {
            ExprKind::Name(name) => Some(name),
            _ => None,
        }
    }

    /// The head and arguments of `f(a, …)`.
    pub(crate) fn as_call(&self) -> Option<(&str, &[Expr])> {
        match &self.kind {
            ExprKind::Call(head, arguments) => Some((&head.text, arguments)),
            _ => None,
        }
    }

    /// Whether this has the shape of a claim.
    pub(super) fn is_claim(&self) -> bool {
        use Operator::{Greater, GreaterEqual, In, Less, LessEqual, NotIn, Same};
        match &self.kind {
            ExprKind::Binary(Less | LessEqual | Greater | GreaterEqual | Same, ..)
            | ExprKind::Chain(_) => true,
            ExprKind::Binary(In | NotIn, _, right) => matches!(right.as_call(), Some(("H", _))),
            ExprKind::Call(head, _) => matches!(
                head.text.as_str(),
                "conjunctive"
                    | "index"
                    | "true"
                    | "node"
                    | "collapsing"
                    | "praedilator"
                    | "dilator"
                    | "collapse"
            ),
            _ => false,
        }
    }

    /// The entries of `a < b < …`. Any other expression is a chain of one.
    pub(crate) fn chain(&self) -> Vec<&Expr> {
        match &self.kind {
            ExprKind::Chain(entries) => entries.iter().collect(),
            ExprKind::Binary(Operator::Less, left, right) => vec![left, right],
            _ => vec![self],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    /// `<`
    Less,
    /// `<=`
    LessEqual,
    /// `>`
    Greater,
    /// `>=`
    GreaterEqual,
    /// `==`, the claim that two terms are the same.
    Same,
    /// `->`
    Implies,
    Or,
    And,
    In,
    NotIn,
    /// `=`, the formula.
    Equal,
    /// `!=`
    NotEqual,
    /// `^`
    Power,
    /// `Q at path`
    At,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantifier {
    Forall,
    Exists,
}

/// A statement, from its keyword to its last token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Statement {
    pub(crate) kind: StatementKind,
    pub(crate) span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum StatementKind {
    Setting(Setting),
    /// `ordinal g = …`, `set a = …`, `formula A = …`, `proof Q = …`
    Term {
        sort: DeclaredSort,
        name: Name,
        value: Expr,
    },
    /// `order X = …`. For `a < b < c`, see [`Expr::chain`].
    Order {
        name: Name,
        value: Expr,
    },
    Embedding(Embedding),
    Dilator(Dilator),
    Collapse(Collapse),
    /// `show [in ORDER:] EXPR`
    Show {
        order: Option<Expr>,
        value: Expr,
    },
    /// `assert [in ORDER:] [not] CLAIM`
    Assert {
        order: Option<Expr>,
        negated: bool,
        claim: Expr,
    },
    /// `check T`, `check k [samples n]`
    Check {
        subject: Expr,
        samples: Option<Numeral>,
    },
    /// `list ORDER [size n]`
    List {
        order: Expr,
        size: Option<Numeral>,
    },
    /// `search over ORDER depth d …`
    Search {
        order: Expr,
        extent: Extent,
    },
    /// `unfold Q depth d …`
    Unfold {
        proof: Expr,
        extent: Extent,
    },
    /// `unfold Q along path`
    UnfoldAlong {
        proof: Expr,
        path: Expr,
    },
    /// A statement that did not parse, with the name that it would have declared.
    Broken {
        name: Option<Name>,
        setting: bool,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Setting {
    /// `base SIZE [with {…}]`
    Base {
        size: Expr,
        with: Option<Expr>,
    },
    Parameters(Numeral),
    /// `collection (x, y; z, …) => body`
    Collection {
        x: Name,
        y: Name,
        parameters: Vec<Name>,
        body: Expr,
    },
    /// `schedule (a, b, c), …`
    Schedule(Vec<[Numeral; 3]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DeclaredSort {
    Ordinal,
    Set,
    Formula,
    Proof,
}

/// `depth d [width w] [stages {…}]`
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Extent {
    pub(crate) depth: Numeral,
    pub(crate) width: Option<Numeral>,
    pub(crate) stages: Option<Expr>,
}

/// `embedding f : X -> N = {a -> 0, …}`
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Embedding {
    pub(crate) name: Name,
    pub(crate) domain: Expr,
    pub(crate) codomain: Expr,
    pub(crate) pairs: Vec<(Expr, Expr)>,
}

/// `dilator T = …` or `dilator U(Y) = …`
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Dilator {
    pub(crate) name: Name,
    pub(crate) parameter: Option<Name>,
    pub(crate) body: DilatorBody,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum DilatorBody {
    Cases(Vec<Case>),
    Expr(Expr),
}

/// `pair(x < y, z) => (2, y, rev x, z)`
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Case {
    pub(crate) constructor: Name,
    /// Commas separate the groups, and the names within one group increase.
    pub(crate) groups: Vec<Vec<Name>>,
    pub(crate) key: Vec<KeyEntry>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum KeyEntry {
    Number(Numeral),
    Variable(Name),
    Reversed(Name),
}

/// `collapse k : T over ORDER = { pattern => value, … }`
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Collapse {
    pub(crate) name: Name,
    pub(crate) dilator: Expr,
    pub(crate) order: Expr,
    pub(crate) clauses: Vec<(Expr, Expr)>,
}
