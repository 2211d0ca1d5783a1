//! Expressions as the user wrote them, for Lean to evaluate, with their side conditions.

use std::collections::BTreeSet;

use num_traits::ToPrimitive;

use super::layout::Entry;
use super::name::identifier;
use super::stages::Stages;
use super::symbols::{self, list};
use super::{CLAIMS, Error, File, NESTING, Needs, Result, Test, unary};
use crate::order::Context;
use crate::spec::{Form, Function, Outcome, Sort, Typed, Value, orders};
use crate::term::cantor::Cantor;
use crate::term::{Element, Ordinal, SetNode};

pub(super) struct Expressions<'a> {
    context: Context<'a>,
    file: File<'a>,
    pub(super) stages: Stages,
    /// What makes the expressions well formed. The engine has checked it, and Lean checks it again.
    pub(super) conditions: Vec<Test>,
    pub(super) imports: BTreeSet<&'static str>,
    /// Whether Lean has to walk a proof or the search tree to evaluate them.
    pub(super) is_costly: bool,
    depth: usize,
}

/// The Lean name of a declared term.
pub(super) fn declared(name: &str, value: &Value) -> String {
    let kind = match value {
        Value::Ordinal(_) => "ordinal",
        Value::Set(_) => "term",
        Value::Formula(_) => "formula",
        _ => "proof",
    };
    identifier(kind, name)
}

impl<'a> Expressions<'a> {
    pub(super) fn new(context: Context<'a>, file: File<'a>, stages: Stages) -> Self {
        let Needs { imports, conditions } = stages.needs.clone();
        Expressions { context, file, stages, conditions, imports, is_costly: false, depth: 0 }
    }

    /// Hands the imports and the side conditions to the entry of the statement.
    pub(super) fn finish(self, entry: &mut Entry) -> Stages {
        entry.imports.extend(self.imports.into_iter().map(String::from));
        entry.conditions = self.conditions;
        self.stages
    }

    /// The imports and the side conditions, for a term that is part of something else.
    pub(super) fn needs(self) -> Needs {
        Needs { imports: self.imports, conditions: self.conditions }
    }

    fn absorb(&mut self, needs: Needs) {
        self.imports.extend(needs.imports);
        self.conditions.extend(needs.conditions);
    }

    pub(super) fn require(&mut self, statement: String, test: &'static str) {
        self.imports.extend((test != ".decide").then_some(CLAIMS));
        self.conditions.push(Test { statement, test });
    }

    pub(super) fn lean_type(&self, sort: Sort) -> String {
        let x = &self.stages.carrier;
        match sort {
            Sort::Number => "Nat".into(),
            Sort::Ordinal => "Ordinal".into(),
            Sort::Set => format!("Term {x}"),
            Sort::Formula => format!("Formula {x}"),
            Sort::Path => format!("List (Term {x})"),
            Sort::Proof => "Code".into(),
            Sort::Rule => "Rule".into(),
            Sort::Stages => format!("List {x}"),
            Sort::Sequent => format!("List (Formula {x})"),
            Sort::Label => format!("Option (List (Formula {x}))"),
            Sort::Normal(_) => "_".into(),
        }
    }

    /// The expression with its type, for places where Lean expects none.
    pub(super) fn typed(&mut self, typed: &Typed) -> Result<String> {
        let text = self.term(typed)?;
        let evident = text.trim_start_matches('(').starts_with(|c: char| c.is_ascii_alphabetic());
        Ok(if evident && typed.form != Form::Call(Function::Axiom) && typed.form != Form::Entries {
            text
        } else {
            format!("({} : {})", unbracketed(&text), self.lean_type(typed.value.sort()))
        })
    }

    /// The expression as an argument.
    pub(super) fn term(&mut self, typed: &Typed) -> Result<String> {
        if self.depth == NESTING {
            return Err(Error::Nesting);
        }
        let sort = typed.value.sort();
        if sort == Sort::Ordinal && !self.stages.is_alpha() {
            return Err(Error::OrdinalOverOrder);
        }
        if matches!(sort, Sort::Proof | Sort::Rule) {
            self.is_costly = true;
            self.imports.insert(CLAIMS);
        }
        self.depth += 1;
        let text = self.form(typed);
        self.depth -= 1;
        text
    }

    fn terms(&mut self, terms: &[Typed]) -> Result<Vec<String>> {
        terms.iter().map(|typed| self.term(typed)).collect()
    }

    fn stage(&mut self, typed: &Typed) -> Result<String> {
        if let Some(mut element) = self.stages.element(&*self.context.engine, typed.ordinal())? {
            if let Some((order, template)) = self.file.quotes.stage(typed.span) {
                let Context { orders, engine } = &mut self.context;
                let mut writer = super::orders::Writer::new(Context { orders, engine }, self.file);
                element = writer.closed_term(*order, template)?;
                let needs = writer.needs();
                self.absorb(needs);
            }
            self.require(format!("{} {element} = true", self.stages.field("has")), ".decide");
            return Ok(element);
        }
        let text = self.typed(typed)?;
        if self.context.engine.as_natural(typed.ordinal()).is_none() || typed.form != Form::Literal
        {
            self.require(format!("Ordinal.IsStage {text}"), ".stage");
        }
        Ok(text)
    }

    fn argument(&mut self, typed: &Typed) -> Result<String> {
        Ok(match typed.value {
            Value::Variable(index) => format!("(.var {index})"),
            _ => format!("(.term {})", self.term(typed)?),
        })
    }

    /// A set, which has to meet the side conditions of 3.1.
    fn set(&mut self, text: String) -> String {
        let set = format!("({} : {})", unbracketed(&text), self.lean_type(Sort::Set));
        self.require(format!("Term.wf {} {set} = true", self.stages.field("cmp")), ".decide");
        text
    }

    fn over<T>(&mut self, stages: Stages, write: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.absorb(stages.needs.clone());
        let outer = std::mem::replace(&mut self.stages, stages);
        let written = write(self);
        self.stages = outer;
        written
    }

    fn form(&mut self, typed: &Typed) -> Result<String> {
        let (parts, sort) = (&typed.arguments[..], typed.value.sort());
        Ok(match &typed.form {
            Form::Literal | Form::Variable(_) => self.literal(&typed.value)?,
            Form::Named { name, .. } => self.named(declared(name, &typed.value), sort),
            Form::Finite => {
                unary(parts[0].number().to_u64().unwrap_or(u64::MAX))?;
                format!("(Ordinal.ofNat {})", self.term(&parts[0])?)
            }
            Form::Sum | Form::Product => {
                if let Value::Ordinal(s) = typed.value {
                    self.context
                        .engine
                        .summands(s)
                        .try_for_each(|s| unary(s.coefficient).map(drop))?;
                }
                let symbol = if typed.form == Form::Sum { " + " } else { " * " };
                let first = self.typed(&parts[0])?;
                format!("({first}{symbol}{})", self.terms(&parts[1..])?.join(symbol))
            }
            Form::OmegaPower => format!("(Ordinal.omegaPow {})", self.term(&parts[0])?),
            Form::Level => format!("(.stage {})", self.stage(&parts[0])?),
            Form::Separation(_) => {
                let text = format!("(.sep {} {})", self.stage(&parts[0])?, self.term(&parts[1])?);
                self.set(text)
            }
            Form::Prime(relation) => {
                let (a, b) = (self.argument(&parts[0])?, self.argument(&parts[1])?);
                format!("({} {a} {b})", symbols::relation(*relation))
            }
            Form::Binary(connective) => {
                format!("({} {})", symbols::connective(*connective), self.terms(parts)?.join(" "))
            }
            Form::Implies => {
                format!("(.or (.neg {}) {})", self.term(&parts[0])?, self.term(&parts[1])?)
            }
            Form::Not => format!("(.neg {})", self.term(&parts[0])?),
            Form::Quantified(quantifier, _) => {
                let head = symbols::quantifier(*quantifier, parts.len() == 2);
                match parts {
                    [bound, body] => {
                        format!("({head} {} {})", self.argument(bound)?, self.term(body)?)
                    }
                    _ => format!("({head} {})", self.term(&parts[0])?),
                }
            }
            Form::Entries => match sort {
                Sort::Stages => {
                    list(parts.iter().map(|s| self.stage(s)).collect::<Result<Vec<_>>>()?)
                }
                Sort::Label => format!("(some {})", list(self.terms(parts)?)),
                _ => list(self.terms(parts)?),
            },
            Form::Pair => {
                let positions = self.over(Stages::alpha(), |this| this.typed(&parts[1]))?;
                format!("(Prod.mk {} {positions})", self.typed(&parts[0])?)
            }
            Form::Eliminations(count) => {
                format!("(Code.Epow {} {})", unary(*count as u64)?, self.term(&parts[0])?)
            }
            Form::At => {
                let arguments = self.terms(parts)?.join(" ");
                self.require(format!("Code.InTree {arguments}"), ".path");
                format!("(Code.follow {arguments})")
            }
            Form::Map { name, .. } => {
                let domain = self.domain(name)?;
                let term = self.over(domain, |this| this.typed(&parts[0]))?;
                mapped(sort, &identifier("embedding", name), &term)
            }
            Form::Call(function) => self.call(*function, parts)?,
        })
    }

    fn literal(&mut self, value: &Value) -> Result<String> {
        let engine = &*self.context.engine;
        Ok(match *value {
            Value::Number(ref n) => n.to_string(),
            Value::Ordinal(Ordinal::OMEGA) => "Ordinal.Omega".into(),
            Value::Ordinal(s) => match engine.as_natural(s) {
                Some(n) => unary(n)?.to_string(),
                None => "Ordinal.omega".into(),
            },
            Value::Set(a) => match engine.set(a) {
                SetNode::Base(Element::Natural(n @ (0 | 1))) => n.to_string(),
                SetNode::Base(Element::Natural(n)) => self.set(n.to_string()),
                SetNode::Base(v) => self.set(format!("(.elem {})", symbols::element(v))),
                _ => unreachable!("a literal set is an element of u"),
            },
            _ => unreachable!("literals are numbers, ordinals and sets"),
        })
    }

    /// Declarations are over α. Those without stages serve over any order.
    fn named(&mut self, name: String, sort: Sort) -> String {
        if self.stages.is_alpha() {
            return name;
        }
        self.require(format!("{name}.supp = []"), ".decide");
        if sort == Sort::Set {
            format!("(.constant {name})")
        } else {
            format!("(.map Term.constant {name})")
        }
    }

    /// The stages of the domain of the embedding `name`.
    fn domain(&mut self, name: &str) -> Result<Stages> {
        let Context { orders, engine } = &mut self.context;
        let embedding = self.file.statements.iter().find_map(|checked| match &checked.outcome {
            Outcome::Order(orders::Outcome::Embedding(f)) if f.name == name => Some(f),
            _ => None,
        });
        let embedding = embedding.expect("names are declared before they are used");
        let members: Vec<_> = embedding.images.keys().copied().collect();
        Stages::of(Context { orders, engine }, self.file, embedding.domain, &members)
    }

    fn call(&mut self, function: Function, parts: &[Typed]) -> Result<String> {
        let (first, cmp) = (&parts[0], self.stages.field("cmp"));
        let mut plain = |head: &str| Ok(format!("({head} {})", self.terms(parts)?.join(" ")));
        let (text, condition) = match function {
            Function::ThetaBar => return plain("Ordinal.thetabar"),
            Function::Axiom => return plain("Ax"),
            Function::Eliminate => return plain("Code.E"),
            Function::And => return plain("Rule.conj"),
            Function::Or => return plain("Rule.disj"),
            Function::Cut => return plain("Rule.cut"),
            Function::Ref => return plain("Rule.refl"),
            Function::Rep => return plain("Rule.rep"),
            Function::En => return plain(&format!("Term.en {cmp}")),
            Function::Code => return plain(&format!("Term.code {cmp}")),
            Function::Sequent => return plain("Code.sequent"),
            Function::Rule => return plain("Code.rule"),
            Function::Height => return plain("Code.height"),
            Function::CutRank => return plain("Code.cutRank"),
            Function::H0 => return plain("Code.h0"),
            Function::H1 => return plain("Code.h1"),
            Function::BigEps => (plain("Ordinal.Eps")?, ("Ordinal.WF", ".ordinal")),
            Function::Basic => (plain("Code.P")?, ("Code.WF", ".code")),
            Function::Invert => (plain("Code.I")?, ("Code.WF", ".code")),
            Function::Reduce => (plain("Code.R")?, ("Code.WF", ".code")),
            Function::Bound => (plain("Code.B")?, ("Code.WF", ".code")),
            Function::Collapse => (plain("Code.C")?, ("Code.WF", ".code")),
            Function::Eps => return Ok(format!("(Ordinal.epsilon {})", self.stage(first)?)),
            Function::True => return Ok(format!("(Rule.truth {})", list(self.terms(parts)?))),
            Function::Rank => return Ok(format!("(Form.rank {})", self.typed(first)?)),
            Function::Support => return Ok(support(first.value.sort(), &self.typed(first)?)),
            Function::Ht if first.value.sort() == Sort::Set => {
                return Ok(format!("(Arg.ht {})", self.argument(first)?));
            }
            Function::Ht => return plain("Form.ht"),
            Function::Relativize => {
                let (formula, stage) = (self.typed(first)?, self.stage(&parts[1])?);
                return Ok(format!("(Form.relativize {stage} {formula})"));
            }
            Function::Normal => {
                let (sort, term) = (first.value.sort(), self.typed(first)?);
                let (x, image) = (support(sort, &term), mapped(sort, "f", &term));
                return Ok(format!("(normalForm {cmp} Ordinal.ofNat {x} fun f => {image})"));
            }
            Function::Instance => {
                let (formula, a) = (self.typed(first)?, self.term(&parts[1])?);
                self.require(format!("Form.index {cmp} {formula} {a} = true"), ".decide");
                return Ok(format!("(Form.inst {a} {formula})"));
            }
            Function::Label => {
                let path = self.term(first)?;
                self.require_node(&path);
                return Ok(format!("(Search.label {cmp} {path})"));
            }
        };
        self.require(format!("{} {text}", condition.0), condition.1);
        Ok(text)
    }

    pub(super) fn require_node(&mut self, path: &str) {
        self.is_costly = true;
        self.require(
            format!("Search.isNode {} {path} = true", self.stages.field("cmp")),
            ".decide",
        );
    }
}

/// `text` without the brackets that make it an argument.
pub(super) fn unbracketed(text: &str) -> &str {
    text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text)
}

fn support(sort: Sort, term: &str) -> String {
    let function = match sort {
        Sort::Ordinal => "Ordinal.supp",
        Sort::Set => "Term.supp",
        Sort::Formula => "Form.supp",
        _ => "pathSupp",
    };
    format!("({function} {term})")
}

fn mapped(sort: Sort, f: &str, term: &str) -> String {
    match sort {
        Sort::Ordinal => format!("(Ordinal.map {f} {term})"),
        Sort::Set => format!("(Term.map {f} {term})"),
        Sort::Formula => format!("(Form.map (Term.map {f}) {term})"),
        _ => format!("(List.map (Term.map {f}) {term})"),
    }
}
