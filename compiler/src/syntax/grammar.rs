//! What XSD and ERE write alike: branches, sequences, groups and repeats.

use super::cursor::Cursor;
use super::fold::Case;
use super::{Groups, faults, sequence};
use prex_automata::Error;
use prex_automata::expr::{Expr, Kind, Repeat, Span};
use prex_automata::limits;
use prex_automata::options::{Options, Policy, Syntax};

/// Reads one of a dialect's atoms, other than a group. The cursor is not at the end.
pub(super) type Atom = fn(&mut Cursor<'_>, Case) -> Result<Kind, Error>;

/// Within the spans of `parts`, a group may begin with `(?:`.
pub(super) fn parse(
    source: &str,
    parts: &[Span],
    options: &Options,
    groups: &mut Groups,
    atom: Atom,
) -> Result<Expr, Error> {
    let cursor = Cursor { source, offset: 0 };
    let case = if options.ignore_case { Case::FoldUnicode } else { Case::Exact };
    Ok(Parser { cursor, parts, options, groups, atom, case, open_groups: 0 }.choice()?.expr)
}

/// A node and the levels of nesting in it, counted as the default dialect counts them.
struct Node {
    expr: Expr,
    levels: u32,
}

impl Node {
    /// A node above children that nest `below` deep.
    fn above(below: u32, expr: Expr) -> Result<Node, Error> {
        if below >= limits::NESTING {
            return Err(faults::too_deep(expr.span));
        }
        Ok(Node { expr, levels: below + 1 })
    }
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    parts: &'a [Span],
    options: &'a Options,
    groups: &'a mut Groups,
    atom: Atom,
    case: Case,
    open_groups: u32,
}

impl Parser<'_> {
    fn choice(&mut self) -> Result<Node, Error> {
        let start = self.cursor.offset;
        let first = self.branch()?;
        if self.cursor.peek() != Some(b'|') {
            return Ok(first);
        }
        let (mut branches, mut levels) = (vec![first.expr], first.levels);
        while self.cursor.eat(b'|') {
            let branch = self.branch()?;
            levels = levels.max(branch.levels);
            branches.push(branch.expr);
        }
        Node::above(levels, self.expr_from(start, Kind::Choice(branches)))
    }

    fn branch(&mut self) -> Result<Node, Error> {
        let start = self.cursor.offset;
        let (mut parts, mut levels) = (Vec::new(), 0);
        loop {
            let atom_start = self.cursor.offset;
            let atom = match self.cursor.peek() {
                None | Some(b'|') => break,
                Some(b')') if self.open_groups > 0 => break,
                Some(b'(') => self.group(),
                Some(_) => self.leaf(),
            };
            let piece = self.repeats(atom?, atom_start)?;
            levels = levels.max(piece.levels);
            parts.push(piece.expr);
        }
        let several = parts.len() > 1;
        let expr = sequence(parts, self.cursor.span_from(start));
        if several { Node::above(levels, expr) } else { Ok(Node { expr, levels }) }
    }

    fn group(&mut self) -> Result<Node, Error> {
        let start = self.cursor.offset;
        self.cursor.offset += 1;
        let opening = self.cursor.span_from(start);
        let captures = !(self.cursor.sees("?:")
            && self.parts.iter().any(|part| (part.start..part.end).contains(&start)));
        if !captures {
            self.cursor.offset += "?:".len();
        } else if self.cursor.peek() == Some(b'?') {
            return Err(faults::extended_group(Span { start, end: start + 2 }));
        }
        if self.open_groups == limits::NESTING {
            return Err(faults::too_deep(opening));
        }
        let id = if captures { Some(self.groups.open(None, opening)?) } else { None };
        self.open_groups += 1;
        let inner = self.choice()?;
        self.open_groups -= 1;
        if !self.cursor.eat(b')') {
            return Err(faults::unclosed_group(opening));
        }
        let Some(id) = id else { return Node::above(inner.levels, inner.expr) };
        Node::above(inner.levels, self.expr_from(start, Kind::Group(id, Box::new(inner.expr))))
    }

    fn leaf(&mut self) -> Result<Node, Error> {
        let start = self.cursor.offset;
        if self.repeat()?.is_some() {
            return Err(faults::nothing_to_repeat(self.cursor.source, start));
        }
        let kind = (self.atom)(&mut self.cursor, self.case)?;
        Ok(Node { expr: self.expr_from(start, kind), levels: 0 })
    }

    /// `node`, which is written from `start` on, with the repeats that follow it.
    fn repeats(&mut self, mut node: Node, start: usize) -> Result<Node, Error> {
        let first = self.cursor.offset;
        let mut operator = first;
        while let Some(mut repeat) = self.repeat()? {
            if self.options.syntax == Syntax::Xsd {
                if operator != first {
                    return Err(faults::second_repeat(self.cursor.span_from(operator)));
                }
            } else if self.cursor.eat(b'?') {
                if self.options.policy() == Policy::Posix {
                    let span = self.cursor.span_from(operator);
                    return Err(faults::lazy_under_posix(span, "last `?`"));
                }
                repeat.greedy = false;
            }
            let kind = Kind::Repeat(repeat, Box::new(node.expr));
            node = Node::above(node.levels, self.expr_from(start, kind))?;
            operator = self.cursor.offset;
        }
        Ok(node)
    }

    /// Passes a repeat operator, if one is next.
    fn repeat(&mut self) -> Result<Option<Repeat>, Error> {
        let operator = self.cursor.peek();
        let (min, max) = match operator {
            Some(b'?') => (0, Some(1)),
            Some(b'*') => (0, None),
            Some(b'+') => (1, None),
            Some(b'{') => self.bounds()?,
            _ => return Ok(None),
        };
        self.cursor.offset += 1;
        Ok(Some(Repeat { min, max, greedy: true, question_mark: operator == Some(b'?') }))
    }

    /// Reads from a `{` up to its `}`.
    fn bounds(&mut self) -> Result<(u32, Option<u32>), Error> {
        let start = self.cursor.offset;
        self.cursor.offset += 1;
        let min = self.count()?;
        let max = if self.cursor.eat(b',') { self.count()? } else { min };
        match (min, self.cursor.peek()) {
            (Some(min), Some(b'}')) if max.is_some_and(|max| max < min) => {
                Err(faults::reversed_count(Span { start, end: self.cursor.offset + 1 }))
            }
            (Some(min), Some(b'}')) => Ok((min, max)),
            _ => Err(faults::malformed_count(self.cursor.source, start)),
        }
    }

    fn count(&mut self) -> Result<Option<u32>, Error> {
        let start = self.cursor.offset;
        match self.cursor.take_while(u8::is_ascii_digit) {
            "" => Ok(None),
            digits => match digits.parse() {
                Ok(count) => Ok(Some(count)),
                Err(_) => Err(faults::count_too_large(self.cursor.span_from(start))),
            },
        }
    }

    fn expr_from(&self, start: usize, kind: Kind) -> Expr {
        Expr { kind, span: self.cursor.span_from(start) }
    }
}
