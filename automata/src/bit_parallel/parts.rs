//! A pattern, as the parts that a word of positions can pass through.

use super::classes::{ClassIndex, Classes};
use super::rewrite;
use crate::costs::frequency::{Frequencies, index_of_least};
use crate::costs::short_text::{
    BYTE_CLASS, COMPARISON, COUNTED_CHARS, KNOWN_BYTE_BONUS, LOOP, LOOP_OVER_BYTES, RUN, STEP,
};
use crate::expr::{ByteSet, CharSet, Expr, GroupId, Kind, Look, Repeat};
use crate::limits;

/// A literal is compared four bytes at a time, or more.
const SHORTEST_COMPARED: usize = 4;
/// How many bytes of a compared literal pick the places to compare.
const PROBES: usize = 2;
const CASE_BIT: u8 = 0x20;

/// A part of a pattern.
#[derive(Debug)]
pub enum Part {
    /// Symbols of one class.
    Run(RepeatedClass),
    /// Fixed bytes.
    Literal(Literal),
    /// An assertion, with the classes that it reads: line feeds and then returns, or words.
    Look(Look, Vec<ClassIndex>),
    /// Parts in a row, or none.
    Concat(Vec<Part>),
    /// The first of these that leads to a match.
    Choice(Vec<Part>),
    /// Any number of rounds, from `min`, which is 0 or 1. No round is empty.
    Loop(Repeat, Box<Part>),
    /// A captured part.
    Group(GroupId, Box<Part>),
}

/// Some number of symbols of one class.
#[derive(Debug)]
pub struct RepeatedClass {
    /// The class.
    pub class: ClassIndex,
    /// Whether a symbol may have several bytes.
    pub wide: bool,
    /// How many.
    pub repeat: Repeat,
    /// Whether what follows cannot begin inside it, so that it has only one place to end.
    pub is_delimited: bool,
}

/// Fixed bytes, each perhaps in either case.
#[derive(Debug, Default)]
pub struct Literal {
    /// The bytes, with the bits of `folds` set.
    pub bytes: Vec<u8>,
    /// The bits of each byte that do not matter.
    pub folds: Vec<u8>,
    /// Offsets, and the class of the byte at each.
    pub probes: Vec<(usize, ClassIndex)>,
    /// Whether the probes leave bytes to be compared.
    pub compared: bool,
}

impl Literal {
    pub(super) fn set(&self, offset: usize) -> ByteSet {
        let byte = self.bytes[offset];
        ByteSet::single(byte).union(ByteSet::single(byte ^ self.folds[offset]))
    }
}

/// Where in the text the next part lies.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    /// At the start of the match, on every path.
    MatchStart,
    /// At the start of the text, on every path.
    TextStart,
    Unknown,
}

pub(super) struct Builder<'a> {
    pub classes: Classes<'a>,
    pub prefix: Vec<u8>,
    frequencies: &'a Frequencies,
    place: Place,
    in_loop: bool,
}

const ONCE: Repeat = Repeat { min: 1, max: Some(1), greedy: true, question_mark: false };

impl<'a> Builder<'a> {
    pub fn new(classes: Classes<'a>, frequencies: &'a Frequencies) -> Builder<'a> {
        Builder {
            classes,
            prefix: Vec::new(),
            frequencies,
            place: Place::MatchStart,
            in_loop: false,
        }
    }

    /// `None` if there is no such part, or it outgrows the limit.
    pub fn part(&mut self, expr: &Expr) -> Option<Part> {
        self.charge(1)?;
        match &expr.kind {
            Kind::Empty => Some(Part::Concat(Vec::new())),
            Kind::Chars(_) | Kind::Bytes(_) => self.concat(std::slice::from_ref(expr)),
            Kind::Concat(parts) => self.concat(parts),
            Kind::Look(look, words) => self.look(*look, words.as_ref()),
            Kind::Group(id, inner) => Some(Part::Group(*id, Box::new(self.part(inner)?))),
            Kind::Repeat(repeat, inner) => self.repeat(*repeat, inner),
            Kind::Around(..) | Kind::Atomic(_) => None,
            Kind::Choice(branches) => {
                if let Some(set) = rewrite::as_one_set(expr) {
                    return self.part(&set);
                }
                self.place = Place::Unknown;
                let mut parts = Vec::new();
                for branch in branches {
                    parts.push(self.part(branch)?);
                }
                Some(Part::Choice(parts))
            }
        }
    }

    fn charge(&mut self, cost: u32) -> Option<()> {
        self.classes.cost += cost;
        (self.classes.cost <= limits::BIT_PARALLEL_INSTRUCTIONS).then_some(())
    }

    fn concat(&mut self, exprs: &[Expr]) -> Option<Part> {
        let (mut parts, mut literal) = (Vec::new(), Literal::default());
        for expr in exprs {
            if let Kind::Chars(set) = &expr.kind
                && self.spell(set, &mut literal)
            {
                continue;
            }
            self.finish(std::mem::take(&mut literal), &mut parts)?;
            parts.push(match expr.kind {
                Kind::Chars(_) | Kind::Bytes(_) => self.repeat(ONCE, expr)?,
                _ => self.part(expr)?,
            });
        }
        self.finish(literal, &mut parts)?;
        Some(Part::Concat(parts))
    }

    /// Adds `set` to `literal`, if it is one character, or one ASCII letter in either case.
    fn spell(&mut self, set: &CharSet, literal: &mut Literal) -> bool {
        match *set.ranges() {
            [(first, last)] if first == last => {
                let Some(only) = char::from_u32(first) else { return false };
                literal.bytes.extend_from_slice(only.encode_utf8(&mut [0; 4]).as_bytes());
                literal.folds.resize(literal.bytes.len(), 0);
            }
            [(upper @ 0x41..=0x5A, _), ..]
                if set.ascii().bytes() == [upper as u8, upper as u8 | CASE_BIT]
                    && Classes::is_folded_ascii(set) =>
            {
                self.classes.refuse_unfolded(set);
                literal.bytes.push(upper as u8 | CASE_BIT);
                literal.folds.push(CASE_BIT);
            }
            _ => return false,
        }
        true
    }

    /// Chooses how `literal` is found, and adds it to `parts` unless it is empty.
    fn finish(&mut self, mut literal: Literal, parts: &mut Vec<Part>) -> Option<()> {
        let len = literal.bytes.len();
        if len == 0 {
            return Some(());
        } else if len > limits::SHORT_TEXT {
            return None;
        }
        if std::mem::replace(&mut self.place, Place::Unknown) == Place::TextStart
            && !literal.folds.contains(&CASE_BIT)
        {
            self.prefix.clone_from(&literal.bytes);
            parts.push(Part::Literal(literal));
            return Some(());
        }
        let (mut prices, mut new_bytes) = (Vec::new(), ByteSet::EMPTY);
        for offset in 0..len {
            let known = self.classes.has(literal.set(offset));
            let chance = self.frequencies.chance(literal.set(offset));
            prices.push(if known { chance / KNOWN_BYTE_BONUS } else { chance });
            if !known {
                new_bytes.insert(literal.bytes[offset]);
            }
        }
        let saved = new_bytes.len().saturating_sub(PROBES as u32) * BYTE_CLASS
            + len.saturating_sub(PROBES) as u32 * STEP;
        literal.compared = len >= SHORTEST_COMPARED && saved > COMPARISON;
        for _ in 0..if literal.compared { PROBES } else { len } {
            let offset = index_of_least(&prices);
            prices[offset] = f32::MAX;
            literal.probes.push((offset, self.classes.of_bytes(literal.set(offset))?));
        }
        self.charge(STEP * literal.probes.len() as u32 + COMPARISON * literal.compared as u32)?;
        parts.push(Part::Literal(literal));
        Some(())
    }

    fn look(&mut self, look: Look, words: Option<&CharSet>) -> Option<Part> {
        let ends: &[u8] = match look {
            Look::Start if self.place == Place::MatchStart => {
                self.place = Place::TextStart;
                b""
            }
            Look::Start | Look::End => b"",
            Look::LineStart | Look::LineEnd => b"\n",
            Look::CrlfLineStart | Look::CrlfLineEnd => b"\n\r",
            _ => {
                let words = self.classes.of_words(words.filter(|_| look.needs_unicode()))?;
                return Some(Part::Look(look, vec![words]));
            }
        };
        let mut classes = Vec::new();
        for &end in ends {
            classes.push(self.classes.of_bytes(ByteSet::single(end))?);
        }
        Some(Part::Look(look, classes))
    }

    fn repeat(&mut self, mut repeat: Repeat, inner: &Expr) -> Option<Part> {
        self.place = Place::Unknown;
        if repeat.min as usize > limits::SHORT_TEXT {
            return None;
        }
        // Which path wins where a round can be empty depends on the shape of the NFA.
        if inner.lengths().min == 0 && repeat.max.is_none_or(|max| max > 1) {
            return None;
        }
        // No short text has room for more rounds.
        repeat.max = repeat.max.filter(|&max| (max as usize) < limits::SHORT_TEXT);
        let steps = repeat.max.unwrap_or(repeat.min);
        let (class, wide) = match &inner.kind {
            Kind::Bytes(set) => (self.classes.of_bytes(*set)?, false),
            Kind::Chars(set) => match set.few_wide() {
                Some(few) if !few.is_empty() && !Classes::is_folded_ascii(set) => {
                    return self.rounds(repeat, &rewrite::spelled_out(inner, set, &few));
                }
                _ => self.classes.of_chars(set, steps <= COUNTED_CHARS)?,
            },
            _ => return self.rounds(repeat, inner),
        };
        let counting =
            if wide { 2 * steps } else { (2 * (2 * steps + 1).ilog2()).saturating_sub(1) };
        self.charge(STEP * counting + RUN * (repeat.max != Some(repeat.min)) as u32)?;
        Some(Part::Run(RepeatedClass { class, wide, repeat, is_delimited: false }))
    }

    /// Writes the counted rounds out.
    fn rounds(&mut self, repeat: Repeat, inner: &Expr) -> Option<Part> {
        if repeat.max.is_none() {
            if let Some(unrolled) = rewrite::unrolled(Repeat { min: 0, ..repeat }, inner) {
                let required = self.rounds(Repeat { max: Some(repeat.min), ..repeat }, inner)?;
                return Some(Part::Concat(vec![required, self.part(&unrolled)?]));
            } else if inner.lengths().min == 1 {
                self.charge(LOOP_OVER_BYTES)?;
            }
        }
        let mut parts = Vec::new();
        for _ in repeat.max.is_none() as u32..repeat.min {
            parts.push(self.part(inner)?);
        }
        let mut rest = Part::Concat(Vec::new());
        for _ in repeat.min..repeat.max.unwrap_or(0) {
            let (more, none) =
                (Part::Concat(vec![self.part(inner)?, rest]), Part::Concat(Vec::new()));
            rest = Part::Choice(if repeat.greedy { vec![more, none] } else { vec![none, more] });
        }
        if repeat.max.is_none() {
            // Loops within loops would take the square of the text's length.
            if std::mem::replace(&mut self.in_loop, true) {
                return None;
            }
            self.charge(LOOP)?;
            rest = Part::Loop(
                Repeat { min: repeat.min.min(1), ..repeat },
                Box::new(self.part(inner)?),
            );
            self.in_loop = false;
        }
        parts.push(rest);
        Some(Part::Concat(parts))
    }
}
