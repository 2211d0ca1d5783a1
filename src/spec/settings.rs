//! The settings at the top of a file: the base set, C, the axioms and the schedule.

use std::mem::discriminant;

use num_traits::ToPrimitive;

use super::checker::Checker;
use super::{Outcome, Result, Sort, Verdict};
use crate::proof::Engine;
use crate::search::{Collection, Settings};
use crate::syntax::{
    Diagnostic, Expr, ExprKind, Name, Numeral, Setting, Span, Statement, StatementKind,
};
use crate::term::{Base, Error, Limit};

/// The largest value of the constant C.
const MAX_PARAMETERS: u32 = 1000;
/// The longest list of sets after `with`, in bytes.
const MAX_ADDED_BYTES: usize = 1 << 15;

impl Checker {
    /// Applies the settings, which may come in any order, and says whether all were usable.
    pub(super) fn configure(&mut self, statements: &[Statement]) -> bool {
        let mut settings = Vec::new();
        for statement in statements {
            let StatementKind::Setting(setting) = &statement.kind else {
                return false;
            };
            settings.push((setting, statement.span));
        }
        let before = self.errors.len();
        self.refuse_repeats(&settings);
        // A new base means a new engine, so it comes before any formula is built.
        settings.sort_by_key(|(setting, _)| !matches!(setting, Setting::Base { .. }));
        let mut values = Settings::default();
        for (setting, _) in &settings {
            let error = self.read_setting(setting, &mut values).err();
            self.errors.extend(error);
        }
        if self.errors.len() == before
            && let Err(error) = self.engine.configure(values)
        {
            let error = self.refusal(culprit(error, &settings), error);
            self.errors.push(error);
        }
        for statement in statements {
            self.record(statement, Outcome::Setting, Verdict::Holds);
        }
        self.errors.len() == before
    }

    fn refuse_repeats(&mut self, settings: &[(&Setting, Span)]) {
        let mut seen = Vec::new();
        for &(setting, span) in settings {
            if seen.contains(&discriminant(setting)) {
                let hint = "only `collection` may be repeated; join or remove the others";
                self.errors.push(Diagnostic::new(span, "this setting is given twice").hint(hint));
            } else if !matches!(setting, Setting::Collection { .. }) {
                seen.push(discriminant(setting));
            }
        }
    }

    fn read_setting(&mut self, setting: &Setting, values: &mut Settings) -> Result<()> {
        match setting {
            Setting::Base { size, with } => {
                self.engine = Engine::new(self.base(size, with.as_ref())?, self.engine.limits());
            }
            Setting::Parameters(Numeral { value, span }) => {
                let count = value.to_u32().filter(|&count| count <= MAX_PARAMETERS);
                values.parameters = count.ok_or_else(|| {
                    Diagnostic::new(
                        *span,
                        format!("this exceeds the limit of {MAX_PARAMETERS} parameters"),
                    )
                    .hint("the proofs of the axioms grow with this number, and 1 is usual")
                })?;
            }
            Setting::Collection { x, y, parameters, body } => {
                let variables: Vec<_> = parameters.iter().chain([x, y]).collect();
                let body = self.collection_body(&variables, body);
                self.binders = Default::default();
                values
                    .collection
                    .push(Collection { parameters: parameters.len() as u32, body: body? });
            }
            Setting::Schedule(triples) => {
                // An entry that does not fit exceeds its position in any case.
                let entry = |numeral: &Numeral| numeral.value.to_u64().unwrap_or(u64::MAX);
                values.schedule =
                    triples.iter().map(|triple| triple.each_ref().map(entry)).collect();
            }
        }
        Ok(())
    }

    fn collection_body(
        &mut self,
        variables: &[&Name],
        body: &Expr,
    ) -> Result<crate::term::Formula> {
        for variable in variables {
            if self.binders.binds(&variable.text) {
                let message = format!("the variable `{}` occurs twice", variable.text);
                return Err(Diagnostic::new(variable.span, message).hint("rename one of them"));
            }
            self.binders.push(&variable.text);
        }
        let formula = self.expect(body, Sort::Formula)?.formula();
        self.compute(body.span, |engine| {
            engine.require_bounded(formula, variables.len() as u32)?;
            if engine.has_parameters(formula) {
                Err(Error::ConstantInAxiom(formula))
            } else {
                Ok(formula)
            }
        })
    }

    fn base(&mut self, size: &Expr, with: Option<&Expr>) -> Result<Base> {
        let naturals = match &size.kind {
            ExprKind::Number(n) => {
                Some(n.to_u64().ok_or_else(|| self.refusal(size.span, Limit::Numeral.into()))?)
            }
            ExprKind::Sum(terms) if is_omega_plus_one(terms) => None,
            _ => {
                return Err(Diagnostic::new(
                    size.span,
                    "the base is neither `omega + 1` nor a numeral",
                )
                .hint("`base omega + 1` has the numbers and omega, and `base 3` is {0, 1, 2}"));
            }
        };
        let added = match with {
            None => Vec::new(),
            Some(Expr { span, .. }) if span.end - span.start > MAX_ADDED_BYTES => {
                let message = format!("the added sets exceed the limit of {MAX_ADDED_BYTES} bytes");
                return Err(
                    Diagnostic::new(*span, message).hint("members need not be listed again")
                );
            }
            Some(Expr { kind: ExprKind::Braces(sets), .. }) => {
                sets.iter().map(|set| self.hereditary(set, 0)).collect::<Result<_>>()?
            }
            Some(Expr { span, .. }) => {
                return Err(Diagnostic::new(*span, "expected the added sets, between braces")
                    .hint("`with {{1}, {{1}}}` adds the sets {1} and {{1}}"));
            }
        };
        Base::new(naturals, &added).map_err(|error| self.refusal(size.span, error))
    }
}

fn is_omega_plus_one(terms: &[Expr]) -> bool {
    matches!(terms, [omega, one] if omega.as_name() == Some("omega") && one.kind == ExprKind::Number(1u8.into()))
}

/// The place of the setting that the engine refused.
fn culprit(error: Error, settings: &[(&Setting, Span)]) -> Span {
    let place = |&(setting, span): &(&Setting, Span)| match (error, setting) {
        (Error::ScheduleTooFar { position }, Setting::Schedule(triples)) => {
            triples.get(position).map(|[first, _, last]| first.span.to(last.span))
        }
        (Error::TooManyParameters { found, .. }, Setting::Collection { parameters, .. }) => {
            (parameters.len() == found as usize).then_some(span)
        }
        _ => None,
    };
    settings.iter().find_map(place).or(settings.first().map(|(_, span)| *span)).unwrap_or_default()
}
