//! A message about a place in the source.

use super::Span;

/// What is wrong, where, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub(crate) struct Diagnostic {
    pub(crate) span: Span,
    /// The cause, in lower case and without a full stop.
    pub(crate) message: String,
    /// Facts that explain the cause, such as normal forms.
    pub(crate) notes: Vec<String>,
    /// How to mend it.
    pub(crate) hint: Option<String>,
}

impl Diagnostic {
    pub(crate) fn new(span: Span, message: impl Into<String>) -> Self {
        Diagnostic { span, message: message.into(), notes: Vec::new(), hint: None }
    }

    pub(crate) fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub(crate) fn hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    /// Replaces the hint by "did you mean" if one of `known` is close to `name`.
    pub(crate) fn suggest<'a>(self, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        let length = name.chars().count();
        if length > 64 {
            return self;
        }
        let lower = name.to_lowercase();
        let closest = known
            .into_iter()
            .filter(|other| *other != name && other.len().abs_diff(name.len()) <= 8)
            .map(|other| (strsim::osa_distance(&lower, &other.to_lowercase()), other))
            .min();
        match closest {
            Some((distance, other)) if distance <= length / 3 => {
                self.hint(format!("did you mean `{other}`?"))
            }
            _ => self,
        }
    }
}
