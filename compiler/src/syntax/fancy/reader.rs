//! A place in a pattern of fancy-regex, with the flags in force there.

use prex_automata::Error;
use prex_automata::expr::{Expr, Kind, Span};
use prex_automata::options::Options;

use crate::syntax::cursor::Cursor;
use crate::syntax::fold::Case;
use crate::syntax::{Groups, cache, faults, rust};

/// The letter of each [`Flag`].
const LETTERS: &str = "iuRmsUx";

#[derive(Clone, Copy)]
pub(super) enum Flag {
    IgnoreCase,
    Unicode,
    Crlf,
    SwapGreed = 5,
    Verbose,
}

pub(super) struct Reader<'a> {
    pub cursor: Cursor<'a>,
    pub options: &'a Options,
    /// A bit for each of [`LETTERS`].
    pub flags: u8,
}

impl<'a> Reader<'a> {
    pub fn new(source: &'a str, options: &'a Options) -> Reader<'a> {
        let flags =
            1 << Flag::Unicode as u8 | (options.ignore_case as u8) << Flag::IgnoreCase as u8;
        Reader { cursor: Cursor { source, offset: 0 }, options, flags }
    }

    pub fn has(&self, flag: Flag) -> bool {
        self.flags >> flag as u8 & 1 == 1
    }

    /// Passes `text` if it is next.
    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.cursor.sees(text);
        self.cursor.offset += if found { text.len() } else { 0 };
        found
    }

    /// Passes comments, and white space if the flag `x` is on.
    pub fn skip_space(&mut self) -> Result<(), Error> {
        loop {
            let start = self.cursor.offset;
            match self.cursor.peek() {
                Some(b' ' | b'\t' | b'\r' | b'\n') if self.has(Flag::Verbose) => {
                    self.cursor.offset += 1
                }
                Some(b'#') if self.has(Flag::Verbose) => {
                    _ = self.cursor.take_while(|byte| *byte != b'\n')
                }
                Some(b'(') if self.eat("(?#") => {
                    while !self.cursor.eat(b')') {
                        self.cursor.eat(b'\\');
                        self.cursor
                            .take()
                            .ok_or_else(|| faults::unclosed_group(faults::character_at(start)))?;
                    }
                }
                _ => return Ok(()),
            }
        }
    }

    /// Applies the flags of the group that begins at `start`, and tells whether it has a body.
    pub fn read_flags(&mut self, start: usize) -> Result<bool, Error> {
        let (mut on, mut count) = (true, 0);
        loop {
            self.skip_space()?;
            let at = self.cursor.offset;
            let letter = self
                .cursor
                .take()
                .ok_or_else(|| faults::unclosed_group(faults::character_at(start)))?;
            match (letter, LETTERS.find(letter)) {
                (_, Some(bit)) => {
                    self.flags = self.flags & !(1 << bit) | (on as u8) << bit;
                    count += 1;
                }
                ('-', _) if on => on = false,
                (')', _) if count > 0 => return Ok(false),
                (':', _) if count > 0 || on => return Ok(true),
                _ => {
                    return Err(Error::at(self.cursor.span_from(at), "unrecognized flag")
                        .with_hint("the flags are `i`, `m`, `s`, `R`, `U`, `u` and `x`"));
                }
            }
        }
    }

    /// The node for `character`, which was written from `start`.
    pub fn literal(&self, character: char, start: usize) -> Expr {
        let case = match (self.has(Flag::IgnoreCase), self.has(Flag::Unicode)) {
            (false, _) => Case::Exact,
            (true, false) => Case::FoldAscii,
            (true, true) => Case::FoldUnicode,
        };
        Expr {
            kind: Kind::Chars(cache::literal(character, case)),
            span: self.cursor.span_from(start),
        }
    }

    /// The node for what was written from `start`, given as `text` in the default dialect.
    pub fn respelled(&self, text: &str, start: usize) -> Result<Expr, Error> {
        let (span, mut source) = (self.cursor.span_from(start), String::from("(?"));
        let flags = LETTERS[..Flag::SwapGreed as usize].char_indices();
        source
            .extend(flags.filter(|(bit, _)| self.flags >> bit & 1 == 1).map(|(_, letter)| letter));
        source.push_str(if self.has(Flag::Unicode) { ":" } else { "-u:" });
        source.extend([text, ")"]);
        let options = Options { ignore_case: false, ..*self.options };
        let mut expr =
            rust::parse(&source, &options, &mut Groups { names: vec![None] }).map_err(|error| {
                let moved = Error::at(span, error.message());
                error.hint().map_or(moved.clone(), |hint| moved.with_hint(hint))
            })?;
        move_to(&mut expr, span);
        Ok(expr)
    }
}

fn move_to(expr: &mut Expr, span: Span) {
    expr.span = span;
    expr.children_mut().iter_mut().for_each(|child| move_to(child, span));
}
