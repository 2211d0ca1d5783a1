//! The formatter. It works on tokens, so comments and the choice of symbols stay as written.
//!
//! Line breaks are kept, each statement starts a line, and long lines are wrapped. Spacing and
//! indentation depend on the tokens and the breaks alone, so formatting twice changes nothing.

use unicode_width::UnicodeWidthStr;

use super::lexer::{Kind, tokens};
use super::{Diagnostic, Source, parse};

const WIDTH: usize = 100;
const INDENT: usize = 2;
const MAX_INDENT: usize = 24;

/// The formatted text, or the syntax errors that prevent it.
pub(crate) fn format(source: &Source) -> Result<String, Vec<Diagnostic>> {
    let (_, diagnostics) = parse(source);
    if !diagnostics.is_empty() {
        return Err(diagnostics);
    }
    let pieces = pieces(source);
    let mut page = Page::default();
    let mut rest = pieces.as_slice();
    while !rest.is_empty() {
        rest = page.line(rest);
    }
    Ok(page.text)
}

/// A token, and how it joins the one before it.
struct Piece<'a> {
    kind: Kind,
    text: &'a str,
    /// Line breaks before it. With none, `gap` comes before it.
    breaks: u8,
    gap: &'static str,
    /// Whether it lies between statements or starts one.
    flush_left: bool,
    /// The number of brackets that are open after it.
    depth: usize,
}

impl Piece<'_> {
    fn opens(&self) -> bool {
        matches!(self.kind, Kind::Symbol("(" | "[" | "{" | "⟨"))
    }

    fn closes(&self) -> bool {
        matches!(self.kind, Kind::Symbol(")" | "]" | "}" | "⟩"))
    }

    /// How bad it is to wrap after this piece, if that is allowed.
    fn wrap_cost(&self) -> Option<(usize, u8)> {
        let rank = match self.kind {
            Kind::Symbol("==" | "<" | "<=" | ">" | ">=") => 0,
            Kind::Symbol("," | "|") => 1,
            Kind::Symbol("->" | "=>") => 2,
            Kind::Symbol("or") => 3,
            Kind::Symbol("and") => 4,
            Kind::Symbol("+") => 5,
            _ => return None,
        };
        Some((self.depth, rank))
    }
}

fn pieces(source: &Source) -> Vec<Piece<'_>> {
    let mut pieces: Vec<Piece> = Vec::new();
    let mut spacing = Spacing::default();
    for token in tokens(source.text()).into_iter().filter(|token| token.kind != Kind::End) {
        let flush_left = token.kind == Kind::Keyword;
        let breaks = token.breaks.max(flush_left.into());
        let (text, depth) = (source.slice(token.span).trim_end(), spacing.depth);
        let mut piece = Piece { kind: token.kind, text, breaks, gap: "  ", flush_left, depth };
        if piece.kind != Kind::Comment {
            spacing.place(&mut piece);
        }
        pieces.push(piece);
    }
    let mut between_statements = true;
    for piece in pieces.iter_mut().rev() {
        match piece.kind {
            Kind::Comment => piece.flush_left = between_statements,
            _ => between_statements = piece.flush_left,
        }
    }
    pieces
}

/// What the tokens so far say about the space before the next one.
#[derive(Default)]
struct Spacing<'a> {
    keyword: &'a str,
    previous: &'a str,
    after_operand: bool,
    binds_next: bool,
    depth: usize,
}

impl<'a> Spacing<'a> {
    fn place(&mut self, piece: &mut Piece<'a>) {
        if piece.kind == Kind::Keyword {
            self.keyword = piece.text;
        }
        self.depth -= usize::from(piece.closes());
        let block = self.depth == 0
            && matches!(self.keyword, "dilator" | "collapse")
            && matches!(piece.text, "{" | "}");
        let tight = match piece.kind {
            _ if self.previous == "{" && piece.closes() => true,
            Kind::Symbol("," | ";" | "^") => true,
            Kind::Symbol(":") => matches!(self.keyword, "show" | "assert"),
            Kind::Symbol("(" | "[") => self.after_operand,
            _ => piece.closes() && !block,
        };
        piece.gap = if tight || self.binds_next { "" } else { " " };
        self.depth += usize::from(piece.opens());
        piece.depth = self.depth;
        self.binds_next = (piece.opens() && !block) || matches!(piece.text, "^" | "¬" | "∀" | "∃");
        self.after_operand = match piece.kind {
            // A name after an operand is a word such as `over`, `at` or `along`.
            Kind::Name => !self.after_operand && self.previous != "search",
            Kind::Number => true,
            _ => piece.closes(),
        };
        self.previous = piece.text;
    }
}

#[derive(Default)]
struct Page {
    text: String,
    /// For each open bracket, the indentation of its line.
    open: Vec<usize>,
}

impl Page {
    /// Writes one line and returns the pieces after it.
    fn line<'a, 'b>(&mut self, pieces: &'a [Piece<'b>]) -> &'a [Piece<'b>] {
        let first = &pieces[0];
        let indent = match self.open.last() {
            _ if first.flush_left => 0,
            Some(&outer) if first.closes() => outer,
            outer => MAX_INDENT.min(outer.unwrap_or(&0) + INDENT),
        };
        if first.breaks > 1 && !self.text.is_empty() {
            self.text.push('\n');
        }
        self.text.push_str(&" ".repeat(indent));
        let (line, rest) = pieces.split_at(line_length(pieces, indent));
        for (position, piece) in line.iter().enumerate() {
            self.text.extend([if position > 0 { piece.gap } else { "" }, piece.text]);
            self.open.resize(piece.depth, indent);
        }
        self.text.push('\n');
        rest
    }
}

/// How many pieces go on the line that starts with the first.
fn line_length(pieces: &[Piece], indent: usize) -> usize {
    let mut column = indent;
    let mut best = None;
    for (position, piece) in pieces.iter().enumerate() {
        if position > 0 && piece.breaks > 0 {
            return position;
        }
        if piece.kind == Kind::Comment {
            return position + 1;
        }
        column += piece.text.width() + if position > 0 { piece.gap.len() } else { 0 };
        if let Some((_, length)) = best.filter(|_| column > WIDTH) {
            return length;
        }
        let cost = piece.wrap_cost().map(|cost| (column < WIDTH / 3, cost));
        if let Some(cost) = cost.filter(|cost| best.is_none_or(|(least, _)| *cost <= least)) {
            best = Some((cost, position + 1));
        }
    }
    pieces.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn formatted(text: &str) -> String {
        let once = format(&Source::new("test", text)).expect("the text parses");
        assert_eq!(format(&Source::new("test", &once)).as_ref(), Ok(&once), "not idempotent");
        once
    }

    #[test]
    fn spacing_is_made_regular() {
        for (text, expected) in [
            ("proof  Q=C( 0,E ^ 5 ( P([ ]) ) )at[0]", "proof Q = C(0, E^5(P([]))) at [0]\n"),
            ("assert in S (X) :not node([L [a]])", "assert in S(X): not node([L[a]])\n"),
            ("formula A=∀ x∈ω,¬ ( x=x )", "formula A = ∀x ∈ ω, ¬(x = x)\n"),
            (
                "dilator T=cases{p(x<y)=>(y,rev x)}",
                "dilator T = cases { p(x < y) => (y, rev x) }\n",
            ),
            ("embedding f:X->3={ a->0 }", "embedding f : X -> 3 = {a -> 0}\n"),
            ("search over(1+X)depth 2 show 1", "search over (1 + X) depth 2\nshow 1\n"),
            (" \n", ""),
        ] {
            assert_eq!(formatted(text), expected);
        }
    }

    #[test]
    fn comments_and_breaks_are_kept() {
        let text = "\n  -- head \n\n\n dilator T = cases { -- why\n-- first\na => (0),\n b => (1)\n }\n  --end";
        let expected = "-- head\n\ndilator T = cases {  -- why\n  -- first\n  a => (0),\n  b => (1)\n}\n--end\n";
        assert_eq!(formatted(text), expected);
    }

    #[test]
    fn long_lines_wrap_at_their_outermost_operator() {
        let side = ["omega^(omega + 1)"; 4].join(" + ");
        let wrapped = formatted(&format!("assert {side} == {side}"));
        assert_eq!(wrapped, format!("assert {side} ==\n  {side}\n"));
    }

    #[test]
    fn syntax_errors_prevent_formatting() {
        let errors = format(&Source::new("test", "show (1")).expect_err("a bracket is open");
        assert_eq!(errors[0].message, "expected `,` or `)`, but the statement ends here");
    }
}
