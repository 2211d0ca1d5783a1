//! Text and mathematics as HTML.

use crate::render::notation::{Mark, THETA_BAR};

/// Text in which nothing has a meaning to the browser, or to the page's script.
pub(super) fn escape(text: &str) -> String {
    [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('@', "&#64;")]
        .iter()
        .fold(text.to_owned(), |text, (c, entity)| text.replace(*c, entity))
}

/// How abbreviations are written.
#[derive(Clone, Copy)]
pub(super) enum Names {
    Plain,
    /// As `@POSITION;`, which the script turns into a name that can be written out.
    Linked,
}

impl Names {
    pub(super) fn math(self, marks: &[Mark]) -> String {
        let mut html = String::from("<span class=math>");
        self.set(marks, &mut html);
        html + "</span>"
    }

    fn set(self, marks: &[Mark], html: &mut String) {
        for mark in marks {
            match (mark, self) {
                (Mark::Symbol(THETA_BAR), _) => *html += "<span class=bar>ϑ</span>",
                (Mark::Symbol(text) | Mark::Word(text), _) => *html += text,
                (Mark::Operator(symbol), _) => html.extend(["\u{202f}", symbol, "\u{2009}"]),
                (Mark::Comma, _) => *html += ", ",
                (Mark::Gap, _) => *html += "\u{2009}",
                (Mark::Number(digits), _) => *html += digits,
                (Mark::Letter(letter), _) => html.extend(["<i>", letter, "</i>"]),
                (Mark::User(text), _) => html.extend(["<code>", &escape(text), "</code>"]),
                (Mark::Abbreviation(name, _), Names::Plain) => self.set(name, html),
                (Mark::Abbreviation(_, position), Names::Linked) => {
                    *html += &format!("@{position};");
                }
                (Mark::Below(inner) | Mark::Above(inner), _) => {
                    let tag = if matches!(mark, Mark::Below(_)) { "sub>" } else { "sup>" };
                    html.extend(["<", tag]);
                    self.set(inner, html);
                    html.extend(["</", tag]);
                }
            }
        }
    }
}
