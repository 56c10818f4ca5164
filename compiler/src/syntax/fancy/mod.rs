//! The dialect of fancy-regex 0.21.
//!
//! Its structure differs from the default dialect's in many small ways, so it has a parser of its own.
//! Its classes and assertions are respelled in the default dialect, as fancy-regex hands them to the
//! regex crate.

mod escape;
mod reader;

use prex_automata::expr::{Around, Expr, Kind, Repeat};
use prex_automata::options::{Options, Policy};
use prex_automata::{Error, limits};

use self::reader::{Flag, Reader};
use super::faults::{self, BACK_REFERENCE, SUBROUTINE};
use super::{Groups, sequence};

/// What may follow a `(` in fancy-regex but not here, what that is, and what to do instead.
const UNSUPPORTED: [(&str, &str, &str); 5] = [
    ("?P=", "backreferences", BACK_REFERENCE),
    ("?P>", "subroutine calls", SUBROUTINE),
    (
        "?(",
        "conditionals",
        "write a condition on the text as `(?:(?=a)b|(?!a)c)`, and test groups in code",
    ),
    ("?~", "absent operators", r"write `(?~a)` as `(?:(?!a)\O)*`"),
    ("*", "verbs", "write `(?!)` to fail, and an atomic group to commit"),
];

pub(super) fn parse(source: &str, options: &Options, groups: &mut Groups) -> Result<Expr, Error> {
    let mut parser = Parser { reader: Reader::new(source, options), groups, depth: 0 };
    let expr = parser.choice()?;
    match parser.reader.cursor.peek() {
        None => Ok(expr),
        Some(_) => Err(faults::unopened_group(faults::character_at(parser.reader.cursor.offset))),
    }
}

struct Parser<'a> {
    reader: Reader<'a>,
    groups: &'a mut Groups,
    depth: u32,
}

impl Parser<'_> {
    fn node(&self, start: usize, kind: Kind) -> Expr {
        Expr { kind, span: self.reader.cursor.span_from(start) }
    }

    fn choice(&mut self) -> Result<Expr, Error> {
        let (start, mut branches) = (self.reader.cursor.offset, vec![self.branch()?]);
        while self.reader.cursor.eat(b'|') {
            branches.push(self.branch()?);
        }
        Ok(if branches.len() == 1 {
            branches.remove(0)
        } else {
            self.node(start, Kind::Choice(branches))
        })
    }

    fn branch(&mut self) -> Result<Expr, Error> {
        let (first, mut parts) = (self.reader.cursor.offset, Vec::new());
        loop {
            self.reader.skip_space()?;
            let start = self.reader.cursor.offset;
            let atom = match self.reader.cursor.peek() {
                None | Some(b'|' | b')') => {
                    return Ok(sequence(parts, self.reader.cursor.span_from(first)));
                }
                Some(b'*' | b'+' | b'?') => {
                    return Err(faults::nothing_to_repeat(self.reader.cursor.source, start));
                }
                Some(b'(') => self.group()?,
                Some(_) => Some(escape::leaf(&mut self.reader)?),
            };
            if let Some(atom) = atom {
                parts.push(self.repeated(atom, start)?);
            }
        }
    }

    /// `atom`, which is written from `start`, with the one repeat that may follow it.
    fn repeated(&mut self, atom: Expr, start: usize) -> Result<Expr, Error> {
        self.reader.skip_space()?;
        let (operator, byte) = (self.reader.cursor.offset, self.reader.cursor.peek());
        let rounds = match byte {
            Some(b'?') => Some((0, Some(1))),
            Some(b'*') => Some((0, None)),
            Some(b'+') => Some((1, None)),
            Some(b'{') => self.counts()?,
            _ => None,
        };
        let Some((min, max)) = rounds else {
            // A brace that begins no count stands for itself.
            self.reader.cursor.offset = operator;
            return Ok(atom);
        };
        self.reader.cursor.offset += 1;
        if max.is_some_and(|max| max < min) {
            return Err(faults::reversed_count(self.reader.cursor.span_from(operator)));
        }
        self.reader.skip_space()?;
        let is_swapped = self.reader.has(Flag::SwapGreed);
        let greedy = self.reader.cursor.eat(b'?') == is_swapped;
        if !greedy && self.reader.options.policy() == Policy::Posix {
            let cause = if is_swapped { "`U` flag" } else { "last `?`" };
            return Err(faults::lazy_under_posix(self.reader.cursor.span_from(operator), cause));
        }
        let how = Repeat { min, max, greedy, question_mark: byte == Some(b'?') };
        let repeat = self.node(start, Kind::Repeat(how, Box::new(atom)));
        Ok(match self.reader.cursor.eat(b'+') {
            true => self.node(start, Kind::Atomic(Box::new(repeat))),
            false => repeat,
        })
    }

    /// Reads the counts after a `{`, up to their `}`.
    fn counts(&mut self) -> Result<Option<(u32, Option<u32>)>, Error> {
        self.reader.cursor.offset += 1;
        let min = self.count()?;
        let counts = match self.reader.cursor.eat(b',') {
            true => Some((min.unwrap_or(0), self.count()?)),
            false => min.map(|count| (count, Some(count))),
        };
        Ok(counts.filter(|_| self.reader.cursor.peek() == Some(b'}')))
    }

    fn count(&mut self) -> Result<Option<u32>, Error> {
        self.reader.skip_space()?;
        let start = self.reader.cursor.offset;
        let digits = self.reader.cursor.take_while(u8::is_ascii_digit);
        let span = self.reader.cursor.span_from(start);
        self.reader.skip_space()?;
        match digits.parse() {
            Err(_)
                if !digits.is_empty() && matches!(self.reader.cursor.peek(), Some(b',' | b'}')) =>
            {
                Err(faults::count_too_large(span))
            }
            count => Ok(count.ok()),
        }
    }

    /// A group, or `None` for flags that hold up to the end of the group around them.
    fn group(&mut self) -> Result<Option<Expr>, Error> {
        let (start, outer) = (self.reader.cursor.offset, self.reader.flags);
        let opening = faults::character_at(start);
        self.reader.cursor.offset += 1;
        self.reader.skip_space()?;
        if self.reader.eat("*FAIL)") || self.reader.eat("*F)") {
            return self.reader.respelled(r"[a&&b]", start).map(Some);
        }
        if let Some((_, what, hint)) =
            UNSUPPORTED.iter().find(|(text, ..)| self.reader.cursor.sees(text))
        {
            return Err(Error::at(opening, format!("{what} are not supported")).with_hint(*hint));
        }
        let mut arounds = [(false, false), (false, true), (true, false), (true, true)]
            .map(|(behind, negated)| Around { behind, negated })
            .into_iter();
        let around = arounds.find(|around| self.reader.eat(&around.opening()[1..]));
        let is_atomic = around.is_none() && self.reader.eat("?>");
        let id = if around.is_some() || is_atomic {
            None
        } else if let Some(name) = self.name(start)? {
            Some(self.groups.open(Some(&name), opening)?)
        } else if !self.reader.cursor.eat(b'?') {
            Some(self.groups.open(None, opening)?)
        } else if self.reader.read_flags(start)? {
            None
        } else {
            return Ok(None);
        };
        self.depth += 1;
        if self.depth > limits::FANCY_NESTING {
            let limit = limits::FANCY_NESTING;
            return Err(Error::at(
                opening,
                format!("groups nest deeper than the limit of {limit} levels"),
            ));
        }
        let inner = Box::new(self.choice()?);
        if !self.reader.cursor.eat(b')') {
            return Err(faults::unclosed_group(opening));
        }
        (self.depth, self.reader.flags) = (self.depth - 1, outer);
        Ok(Some(match (around, id) {
            (Some(around), _) => self.node(start, Kind::Around(around, inner)),
            (_, Some(id)) => self.node(start, Kind::Group(id, inner)),
            _ if is_atomic => self.node(start, Kind::Atomic(inner)),
            _ => *inner,
        }))
    }

    /// The name of the group that begins at `start`, if it has one.
    fn name(&mut self, start: usize) -> Result<Option<String>, Error> {
        let mut forms = [("?<", '>'), ("?P<", '>'), ("?'", '\'')].into_iter();
        let Some((_, closing)) = forms.find(|(opening, _)| self.reader.eat(opening)) else {
            return Ok(None);
        };
        let cursor = &mut self.reader.cursor;
        let Some((name, _)) =
            cursor.rest().split_once(closing).filter(|(name, _)| !name.is_empty())
        else {
            return Err(Error::at(
                cursor.span_from(start),
                format!("expected a name, and then `{closing}`"),
            ));
        };
        cursor.offset += name.len() + 1;
        if self.groups.names.iter().any(|known| known.as_deref() == Some(name)) {
            return Err(Error::at(cursor.span_from(start), "duplicate capture group name")
                .with_hint("give each group a name of its own"));
        }
        Ok(Some(name.to_owned()))
    }
}
