//! A place in a pattern, for the parsers written here.

use prex_automata::expr::Span;

pub(super) struct Cursor<'a> {
    pub(super) source: &'a str,
    pub(super) offset: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn rest(&self) -> &'a str {
        &self.source[self.offset..]
    }

    /// The next byte, which is enough to tell every special character.
    pub(super) fn peek(&self) -> Option<u8> {
        let bytes = self.source.as_bytes();
        if self.offset < bytes.len() { Some(bytes[self.offset]) } else { None }
    }

    /// Passes one character.
    pub(super) fn take(&mut self) -> Option<char> {
        let character = match self.peek()? {
            byte @ ..0x80 => byte as char,
            _ => self.rest().chars().next()?,
        };
        self.offset += character.len_utf8();
        Some(character)
    }

    pub(super) fn sees(&self, text: &str) -> bool {
        self.rest().starts_with(text)
    }

    /// Passes the ASCII character `byte` if it is next.
    pub(super) fn eat(&mut self, byte: u8) -> bool {
        let found = matches!(self.peek(), Some(next) if next == byte);
        self.offset += found as usize;
        found
    }

    /// Passes the ASCII characters that `wanted` accepts.
    pub(super) fn take_while(&mut self, wanted: fn(&u8) -> bool) -> &'a str {
        let start = self.offset;
        while self.peek().is_some_and(|byte| wanted(&byte)) {
            self.offset += 1;
        }
        self.text_from(start)
    }

    pub(super) fn span_from(&self, start: usize) -> Span {
        Span { start, end: self.offset }
    }

    pub(super) fn text_from(&self, start: usize) -> &'a str {
        &self.source[start..self.offset]
    }
}
