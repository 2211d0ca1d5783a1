//! The state of a run, and the loop over its statements.

use rustc_hash::FxHashSet;

use super::scope::{Binders, Binding, Scope};
use super::{Checked, Outcome, Over, Report, Result, Role, Sort, Value, Verdict, orders};
use crate::proof::Engine;
use crate::render::Printer;
use crate::syntax::{self, DeclaredSort, Diagnostic, Name, Source, Span, Statement, StatementKind};
use crate::term::{self, Base, Error, Limit, Limits};

/// A run stops after this many errors, and explains no more than this many false claims.
pub(super) const MAX_ERRORS: usize = 100;

pub(super) struct Checker {
    pub(super) source: Source,
    pub(super) engine: Engine,
    pub(super) orders: orders::Orders,
    pub(super) quotes: orders::Quotes,
    pub(super) scope: Scope,
    pub(super) binders: Binders,
    /// Set within `in L(X):` and `in S(X):`, where the stages are elements of X.
    pub(super) frame: Option<orders::Frame>,
    pub(super) statements: Vec<Checked>,
    pub(super) errors: Vec<Diagnostic>,
    /// How many claims were false so far.
    pub(super) failures: usize,
}

impl Checker {
    pub(super) fn run(
        (statements, errors): (Vec<Statement>, Vec<Diagnostic>),
        source: Source,
        limits: Limits,
    ) -> Report {
        let mut checker = Checker {
            source,
            engine: Engine::new(Base::default(), limits),
            orders: orders::Orders::default(),
            quotes: orders::Quotes::default(),
            scope: Scope::default(),
            binders: Binders::default(),
            frame: None,
            statements: Vec::new(),
            errors,
            failures: 0,
        };
        let settings = statements.iter().take_while(|statement| is_setting(statement)).count();
        let (settings, others) = statements.split_at(settings);
        // Under the wrong settings, every later message could mislead.
        if checker.configure(settings) {
            checker.run_all(others);
        }
        let Checker { source, engine, orders, quotes, statements, errors, scope, .. } = checker;
        Report { source, engine, orders, quotes, statements, errors, scope }
    }

    fn run_all(&mut self, statements: &[Statement]) {
        // Names whose declaration failed. What mentions them would only repeat that error.
        let mut failed = FxHashSet::default();
        for statement in statements {
            let mentioned = || syntax::names(self.source.slice(statement.span));
            let skipped = matches!(statement.kind, StatementKind::Broken { .. })
                || (!failed.is_empty() && mentioned().any(|name| failed.contains(&name)));
            if !skipped {
                match self.statement(statement) {
                    Ok((outcome, verdict)) => {
                        self.record(statement, outcome, verdict);
                        continue;
                    }
                    Err(error) => self.errors.push(error),
                }
            }
            let name = declared_name(statement).filter(|name| self.scope.get(&name.text).is_none());
            failed.extend(name.map(|name| name.text.clone()));
            (self.frame, self.binders) = (None, Binders::default());
            if is_setting(statement) || self.errors.len() >= MAX_ERRORS || self.is_exhausted() {
                return;
            }
        }
    }

    /// Whether a limit on the whole run has been reached.
    fn is_exhausted(&mut self) -> bool {
        self.engine.budget.work(0).is_err() || self.engine.budget.memory(0).is_err()
    }

    pub(super) fn record(&mut self, statement: &Statement, outcome: Outcome, verdict: Verdict) {
        let span = statement.span;
        let (line, text) = (self.source.line(span.start), self.source.slice(span).to_owned());
        let role = match statement.kind {
            StatementKind::Show { .. } | StatementKind::List { .. } => Role::Display,
            StatementKind::Assert { .. } => Role::Assertion,
            StatementKind::Check { .. }
            | StatementKind::Search { .. }
            | StatementKind::Unfold { .. }
            | StatementKind::UnfoldAlong { .. } => Role::Analysis,
            _ => Role::Definition,
        };
        self.statements.push(Checked { span, line, text, role, outcome, verdict });
    }

    fn statement(&mut self, statement: &Statement) -> Result<(Outcome, Verdict)> {
        match &statement.kind {
            StatementKind::Setting(_) => {
                Err(Diagnostic::new(statement.span, "a setting comes after another statement")
                    .hint("move it to the top of the file"))
            }
            StatementKind::Term { sort, name, value } => {
                let value = self.expect(value, declared_sort(*sort))?;
                let statement = self.statements.len();
                self.declare(name, Binding::Term { value: value.value.clone(), statement })?;
                Ok((Outcome::Declaration { name: name.text.clone(), value }, Verdict::Holds))
            }
            StatementKind::Show { order: None, value } if !orders::is_about_orders(value) => {
                self.show(value)
            }
            StatementKind::Assert { order: None, negated, claim }
                if !orders::is_about_orders(claim) =>
            {
                self.assertion(*negated, claim)
            }
            StatementKind::Search { order, extent } => self.search(order, extent, statement.span),
            StatementKind::Unfold { proof, extent } => self.unfold(proof, extent, statement.span),
            StatementKind::UnfoldAlong { proof, path } => self.unfold_along(proof, path),
            _ => self.order_statement(statement),
        }
    }

    pub(super) fn show(&mut self, expr: &syntax::Expr) -> Result<(Outcome, Verdict)> {
        let value = self.infer(expr)?;
        Ok((Outcome::Show { over: self.over().cloned(), value }, Verdict::Holds))
    }

    pub(super) fn declare(&mut self, name: &Name, binding: Binding) -> Result<()> {
        self.scope.declare(name, binding, self.source.line(name.span.start))
    }

    pub(super) fn over(&self) -> Option<&Over> {
        self.frame.as_ref().map(|frame| &frame.over)
    }

    /// A value on one line for a message, elided where it is long.
    pub(super) fn brief(&self, value: impl Into<Value>) -> String {
        Printer::new(&self.engine).over(self.over()).brief(&value.into())
    }

    /// Runs a step of the mathematics, and places any failure at `span`.
    pub(super) fn compute<T>(
        &mut self,
        span: Span,
        step: impl FnOnce(&mut Engine) -> term::Result<T>,
    ) -> Result<T> {
        step(&mut self.engine).map_err(|error| self.refusal(span, error))
    }

    /// The message for a side condition that fails, or a limit.
    pub(super) fn refusal(&self, span: Span, error: Error) -> Diagnostic {
        let mut diagnostic = Diagnostic::new(span, error.to_string());
        for (role, term) in error.terms() {
            diagnostic = diagnostic.note(format!("{role} `{}`", self.brief(term)));
        }
        diagnostic.hint(hint(error))
    }
}

fn hint(error: Error) -> &'static str {
    match error {
        Error::Limit(Limit::Nodes(_)) => "ask for less `depth` or `width`",
        Error::Limit(Limit::Terms(_) | Limit::Steps(_)) => {
            "ask for less, or split the file: this limit is on a whole file, so the rest did not run"
        }
        Error::Limit(_) => "use a smaller term",
        Error::BaseTooSmall => "the smallest base is `base 2`",
        Error::OutsideBase => {
            "`base omega + 1` has the numbers and `omega`, and `base … with {{1}}` adds finite sets"
        }
        Error::Uncountable(_) => "`thetabar(s)` is below Omega for every s",
        Error::Unbounded(_) => "give each quantifier a bound, as in `exists y in L[0], …`",
        Error::ParameterTooHigh { .. } => "raise the stage after `in`, or lower the parameter",
        Error::NotAnIndex { .. } => "`assert index(φ, a)` says which terms are indices of φ",
        Error::ConstantInAxiom(_) => "use parameters, as in `collection (x, y; z) => z in y`",
        Error::TooManyParameters { .. } => "raise the setting `parameters`",
        Error::ScheduleTooFar { .. } => "triples count from 0, so the first is `(0, 0, 0)`",
        Error::NotANode { .. } => {
            "a node of even length has the one child 0; `search over omega depth 4` shows more"
        }
        Error::NotAPremise { .. } => {
            "Cut has the premises 0 and 1, Or and Ref have 0, Rep(a) has a, And(φ) has the indices \
             of φ, and True has none"
        }
        Error::NotConjunctive(_) => "the negation of this formula is conjunctive",
        Error::RankTooLow { .. } => "`show rank(φ)` gives the rank; a cut of lower rank stays",
        _ => "see the side conditions in the language reference",
    }
}

fn is_setting(statement: &Statement) -> bool {
    matches!(
        statement.kind,
        StatementKind::Setting(_) | StatementKind::Broken { setting: true, .. }
    )
}

fn declared_name(statement: &Statement) -> Option<&Name> {
    match &statement.kind {
        StatementKind::Term { name, .. } | StatementKind::Order { name, .. } => Some(name),
        StatementKind::Embedding(embedding) => Some(&embedding.name),
        StatementKind::Dilator(dilator) => Some(&dilator.name),
        StatementKind::Collapse(collapse) => Some(&collapse.name),
        StatementKind::Broken { name, .. } => name.as_ref(),
        _ => None,
    }
}

fn declared_sort(sort: DeclaredSort) -> Sort {
    match sort {
        DeclaredSort::Ordinal => Sort::Ordinal,
        DeclaredSort::Set => Sort::Set,
        DeclaredSort::Formula => Sort::Formula,
        DeclaredSort::Proof => Sort::Proof,
    }
}
