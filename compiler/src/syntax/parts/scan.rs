//! Finds the references in a pattern, and the other groups that regex-syntax does not know.
//!
//! No dialect allows `(?&` as a group, but each allows those characters in a class or after a
//! backslash, and the default one in a comment. Only as much syntax is followed as tells those apart.

use prex_automata::Error;
use prex_automata::expr::Span;
use prex_automata::options::Syntax;

use crate::syntax::cursor::Cursor;
use crate::syntax::unicode_class;

const OPENING: &str = "(?&";

/// One `(?&NAME)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reference {
    /// A Rust identifier, or several with `::` between them.
    pub name: String,
    /// Where it is written.
    pub span: Span,
    /// Whether the flag `x` is on there.
    pub(super) is_verbose: bool,
}

/// The references in `source`, in order.
pub fn references(source: &str, syntax: Syntax) -> Result<Vec<Reference>, Error> {
    if !source.contains(OPENING) {
        return Ok(Vec::new());
    }
    Scan::new(source, syntax).references()
}

/// Whether a `)` after `part` would be lost in a comment.
pub(super) fn ends_in_comment(part: &str) -> bool {
    let mut scan = Scan::new(part, Syntax::Rust);
    part.contains('#') && scan.references().is_ok() && scan.ended_in_comment
}

/// The opening of each look-around and atomic group of a pattern in the default dialect.
pub(in crate::syntax) fn around_openings(source: &str) -> Vec<Span> {
    let mut scan = Scan::new(source, Syntax::Rust);
    // The parser reports a reference that is left.
    _ = scan.references();
    scan.arounds
}

struct Scan<'a> {
    cursor: Cursor<'a>,
    syntax: Syntax,
    is_verbose: bool,
    /// What `is_verbose` was outside each open group.
    outside: Vec<bool>,
    ended_in_comment: bool,
    arounds: Vec<Span>,
}

impl Scan<'_> {
    fn new(source: &str, syntax: Syntax) -> Scan<'_> {
        let cursor = Cursor { source, offset: 0 };
        Scan {
            cursor,
            syntax,
            is_verbose: false,
            outside: Vec::new(),
            ended_in_comment: false,
            arounds: Vec::new(),
        }
    }

    fn references(&mut self) -> Result<Vec<Reference>, Error> {
        let mut references = Vec::new();
        loop {
            self.skip_space();
            if self.cursor.sees(OPENING) {
                references.push(self.reference()?);
                continue;
            }
            match self.cursor.take() {
                None => return Ok(references),
                Some('\\') => drop(self.cursor.take()),
                Some('[') if self.syntax == Syntax::Ere => self.posix_brackets(),
                Some('[') => self.class(),
                Some('(') => self.group(),
                Some(')') => self.is_verbose = self.outside.pop().unwrap_or(self.is_verbose),
                Some(_) => {}
            }
        }
    }

    fn reference(&mut self) -> Result<Reference, Error> {
        let start = self.cursor.offset;
        self.cursor.offset += OPENING.len();
        let name = self.cursor.take_while(|byte| !b"()".contains(byte));
        if !(self.cursor.eat(b')') && is_name(name)) {
            return Err(Error::at(self.cursor.span_from(start), "expected the name of a part")
                .with_hint("write `(?&NAME)`, or `(?&module::NAME)`"));
        }
        let span = self.cursor.span_from(start);
        Ok(Reference { name: name.to_owned(), span, is_verbose: self.is_verbose })
    }

    fn skip_space(&mut self) {
        while self.is_verbose {
            self.cursor.offset = self.cursor.source.len() - self.cursor.rest().trim_start().len();
            if !self.cursor.eat(b'#') {
                return;
            }
            self.cursor.take_while(|byte| *byte != b'\n');
            self.ended_in_comment = self.cursor.peek().is_none();
        }
    }

    /// Passes a group's name or flags, after its `(`.
    fn group(&mut self) {
        self.outside.push(self.is_verbose);
        let start = self.cursor.offset - 1;
        self.skip_space();
        if !self.cursor.eat(b'?') {
            return;
        }
        if let Some(kind) = ["=", "!", ">", "<=", "<!"].iter().find(|kind| self.cursor.sees(kind)) {
            self.cursor.offset += kind.len();
            return self.arounds.push(self.cursor.span_from(start));
        }
        if self.cursor.sees("<") || self.cursor.sees("P<") {
            // A name may hold square brackets.
            self.cursor.take_while(|byte| *byte != b'>');
            return;
        }
        let flags = self.cursor.take_while(|byte| byte.is_ascii_alphabetic() || *byte == b'-');
        if let Some((before, _)) = flags.split_once('x') {
            self.is_verbose = !before.contains('-');
        }
        if self.cursor.eat(b')') {
            self.outside.pop();
        }
    }

    /// Passes a class and those inside it, after its `[`.
    fn class(&mut self) {
        let mut depth = 1_usize;
        self.class_start();
        while depth > 0 {
            self.skip_space();
            if self.cursor.eat(b'[') {
                depth += 1;
                self.class_start();
            } else if self.cursor.eat(b']') {
                depth -= 1;
            } else if ["&&", "--", "~~"].iter().any(|operator| self.cursor.sees(operator)) {
                self.cursor.offset += 2;
            } else if self.cursor.peek().is_some() {
                self.range();
            } else {
                return;
            }
        }
    }

    /// A `]` that comes first in a class does not close it.
    fn class_start(&mut self) {
        self.skip_space();
        self.cursor.eat(b'^');
        self.skip_space();
        if self.cursor.eat(b']') {
            return;
        }
        while self.cursor.eat(b'-') {
            self.skip_space();
        }
    }

    /// Passes a member of a class, or a range. Outside XSD, the `[` of `A-[` opens nothing.
    fn range(&mut self) {
        self.character();
        self.skip_space();
        let hyphen = self.cursor.offset;
        if self.syntax != Syntax::Xsd && self.cursor.eat(b'-') {
            self.skip_space();
            match self.cursor.peek() {
                Some(b']' | b'-') => self.cursor.offset = hyphen,
                _ => self.character(),
            }
        }
    }

    /// Passes a character, or a backslash and the one after it.
    fn character(&mut self) {
        self.cursor.eat(b'\\');
        self.cursor.take();
    }

    /// Passes a bracket expression of POSIX, after its `[`.
    fn posix_brackets(&mut self) {
        self.cursor.eat(b'^');
        self.cursor.eat(b']');
        while let Some(character) = self.cursor.take().filter(|one| *one != ']') {
            if let ('[', Some(kind @ (b':' | b'.' | b'='))) = (character, self.cursor.peek()) {
                let closing = format!("{}]", kind as char);
                let length = self.cursor.rest()[1..].find(&closing);
                self.cursor.offset += length.map_or(0, |length| 1 + length + closing.len());
            }
        }
    }
}

/// Whether a reference can spell `name`.
pub fn is_name(name: &str) -> bool {
    name.split("::").all(is_identifier)
}

fn is_identifier(word: &str) -> bool {
    let is = |character: char, in_ascii: fn(&char) -> bool, class: &str| match character {
        '_' => true,
        ..='\x7F' => in_ascii(&character),
        _ => unicode_class(class).contains(character as u32),
    };
    word != "_"
        && word.starts_with(|first| is(first, char::is_ascii_alphabetic, r"\p{XID_Start}"))
        && word.chars().all(|next| is(next, char::is_ascii_alphanumeric, r"\p{XID_Continue}"))
}
