//! Diagnostics with their source line.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::Style;
use crate::syntax::{Diagnostic, Source};

/// How many bytes of a span are marked. A longer one is shown by its beginning.
const MAX_MARKED: usize = 2000;

fn renderer(style: Style) -> Renderer {
    if style.colour { Renderer::styled() } else { Renderer::plain() }
        .term_width(style.width.max(60))
}

/// The cause, the place with its line, the notes and the hint.
pub(crate) fn diagnostic(source: &Source, diagnostic: &Diagnostic, style: Style) -> String {
    let (text, start) = (source.text(), diagnostic.span.start);
    let end = text.floor_char_boundary(diagnostic.span.end.min(start + MAX_MARKED));
    let lines = source.line_span(start).to(source.line_span(end));
    let shown = lines.start..text.floor_char_boundary(lines.end.min(end + MAX_MARKED));
    let snippet = Snippet::source(&text[shown])
        .path(source.name())
        .line_start(source.line(start))
        .annotation(AnnotationKind::Primary.span(start - lines.start..end - lines.start));
    let notes = diagnostic.notes.iter().map(|note| Level::NOTE.message(note));
    let group = Level::ERROR.primary_title(&diagnostic.message).element(snippet).elements(notes);
    renderer(style).render(&[with_hint(group, diagnostic.hint.as_deref())])
}

/// An error that has no place in a source.
pub(crate) fn message(message: &str, hint: Option<&str>, style: Style) -> String {
    let group = Group::with_title(Level::ERROR.primary_title(message));
    renderer(style).render(&[with_hint(group, hint)])
}

fn with_hint<'a>(group: Group<'a>, hint: Option<&'a str>) -> Group<'a> {
    group.elements(hint.map(|hint| Level::HELP.with_name("hint").message(hint)))
}
