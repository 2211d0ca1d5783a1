//! Decoded source text and places in it.

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Span {
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Span {
    pub(crate) fn new(start: usize, end: usize) -> Self {
        Span { start, end }
    }

    /// From the start of this span to the end of `last`.
    pub(crate) fn to(self, last: Span) -> Self {
        Span::new(self.start, last.end)
    }
}

/// The text of one file, with `\n` as its only line ending. The limits on files keep its
/// offsets within 32 bits.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    name: String,
    text: String,
    line_starts: Vec<u32>,
}

impl Source {
    /// `name` is how messages refer to the text.
    pub(crate) fn new(name: &str, text: &str) -> Self {
        let text = text
            .trim_start_matches('\u{feff}')
            .replace("\r\n", "\n")
            .replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
        let breaks = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(breaks).collect();
        Source { name: name.to_owned(), text, line_starts }
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn slice(&self, span: Span) -> &str {
        &self.text[span.start..span.end]
    }

    /// The line that holds `offset`, counted from 1.
    pub(crate) fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start as usize <= offset)
    }

    /// The column of `offset` in characters, counted from 1.
    pub(crate) fn column(&self, offset: usize) -> usize {
        self.text[self.line_span(offset).start..offset].chars().count() + 1
    }

    /// The whole line that holds `offset`, without its line ending.
    pub(crate) fn line_span(&self, offset: usize) -> Span {
        self.numbered_line(self.line(offset))
    }

    /// The line with this number, or the nearest that there is.
    pub(crate) fn numbered_line(&self, line: usize) -> Span {
        let line = line.clamp(1, self.line_starts.len());
        let end = self.line_starts.get(line).map_or(self.text.len(), |&next| next as usize - 1);
        Span::new(self.line_starts[line - 1] as usize, end)
    }
}
