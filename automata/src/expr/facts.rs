//! What holds for every match of an expression.

use std::ops::Range;

use super::{ByteSet, Context, Expr, Kind, Look};

/// Bounds on the length of a match, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lengths {
    /// The least.
    pub min: u32,
    /// The most, if there is a bound that fits.
    pub max: Option<u32>,
}

impl Lengths {
    /// The lengths of the empty string.
    pub const ZERO: Lengths = Lengths { min: 0, max: Some(0) };

    /// The lengths of one match followed by another.
    pub fn then(self, next: Lengths) -> Lengths {
        let max = match (self.max, next.max) {
            (Some(first), Some(second)) => first.checked_add(second),
            _ => None,
        };
        Lengths { min: self.min.saturating_add(next.min), max }
    }
}

fn utf8_len(code_point: u32) -> u32 {
    1 + (code_point >= 0x80) as u32 + (code_point >= 0x800) as u32 + (code_point >= 0x1_0000) as u32
}

impl Expr {
    /// The first look-around or atomic group, if there is one. Only the `around` stage gives those
    /// their meaning. Elsewhere, take a look-around for an assertion that may hold anywhere, and an
    /// atomic group for one that matches no more than its inner node does.
    pub fn first_around(&self) -> Option<&Expr> {
        if matches!(self.kind, Kind::Around(..) | Kind::Atomic(_)) {
            return Some(self);
        }
        let (children, mut index, mut found) = (self.children(), 0, None);
        while index < children.len() && found.is_none() {
            (found, index) = (children[index].first_around(), index + 1);
        }
        found
    }

    /// Bounds on the length of a match.
    pub fn lengths(&self) -> Lengths {
        self.measure(utf8_len)
    }

    /// The most characters, or lone bytes, in a match.
    pub fn max_symbols(&self) -> Option<u32> {
        self.measure(|_| 1).max
    }

    fn measure(&self, len: fn(u32) -> u32) -> Lengths {
        match &self.kind {
            Kind::Empty | Kind::Look(..) | Kind::Around(..) => Lengths::ZERO,
            Kind::Chars(set) => match set.ranges() {
                [] => Lengths { min: 1, max: Some(1) },
                all => Lengths { min: len(all[0].0), max: Some(len(all[all.len() - 1].1)) },
            },
            Kind::Bytes(_) => Lengths { min: 1, max: Some(1) },
            Kind::Concat(parts) => {
                let mut total = Lengths::ZERO;
                for part in parts {
                    total = total.then(part.measure(len));
                }
                total
            }
            Kind::Choice(branches) => {
                let mut all = Lengths { min: u32::MAX, max: Some(0) };
                for branch in branches {
                    let one = branch.measure(len);
                    all.min = all.min.min(one.min);
                    all.max = all.max.zip(one.max).map(|(first, second)| first.max(second));
                }
                all
            }
            // The size limit does not count such a body, so it must cost nothing here.
            Kind::Repeat(repeat, _) if repeat.max == Some(0) => Lengths::ZERO,
            Kind::Repeat(repeat, inner) => {
                let round = inner.measure(len);
                let max = match (round.max, repeat.max) {
                    (Some(0), _) => Some(0),
                    (Some(each), Some(rounds)) => each.checked_mul(rounds),
                    _ => None,
                };
                Lengths { min: round.min.saturating_mul(repeat.min), max }
            }
            Kind::Group(_, inner) | Kind::Atomic(inner) => inner.measure(len),
        }
    }

    /// The parts that every match has one after another.
    pub fn sequence(&self) -> Vec<&Expr> {
        fn add<'a>(expr: &'a Expr, parts: &mut Vec<&'a Expr>) {
            match &expr.kind {
                Kind::Concat(_) | Kind::Group(..) => {
                    expr.children().iter().for_each(|part| add(part, parts))
                }
                Kind::Repeat(repeat, inner) if repeat.min == 1 && repeat.max == Some(1) => {
                    add(inner, parts)
                }
                Kind::Empty => {}
                _ => parts.push(expr),
            }
        }
        let mut parts = Vec::new();
        add(self, &mut parts);
        parts
    }

    /// Whether every match passes `look`.
    pub fn requires(&self, look: Look) -> bool {
        match &self.kind {
            Kind::Look(own, _) => *own == look,
            Kind::Concat(parts) => parts.iter().any(|part| part.requires(look)),
            Kind::Choice(branches) => branches.iter().all(|branch| branch.requires(look)),
            Kind::Repeat(repeat, inner) => repeat.min > 0 && inner.requires(look),
            Kind::Group(_, inner) | Kind::Atomic(inner) => inner.requires(look),
            Kind::Empty | Kind::Chars(_) | Kind::Bytes(_) | Kind::Around(..) => false,
        }
    }

    /// Whether the empty string matches between these contexts, or with `None`, between any.
    /// Where contexts do not settle a look-around, the answer is that it may.
    pub fn matches_empty(&self, between: Option<(Context, Context)>) -> bool {
        match &self.kind {
            Kind::Empty => true,
            Kind::Chars(_) | Kind::Bytes(_) => false,
            Kind::Look(look, _) => between.is_some_and(|(before, after)| look.holds(before, after)),
            Kind::Concat(parts) => parts.iter().all(|part| part.matches_empty(between)),
            Kind::Choice(branches) => branches.iter().any(|branch| branch.matches_empty(between)),
            Kind::Repeat(repeat, inner) => repeat.min == 0 || inner.matches_empty(between),
            Kind::Group(_, inner) => inner.matches_empty(between),
            // No character begins or ends between these, so the inner node can only be empty too.
            Kind::Around(around, inner)
                if between == Some((Context::Invalid, Context::Invalid)) =>
            {
                inner.matches_empty(between) != around.negated
            }
            Kind::Around(..) => between.is_some(),
            Kind::Atomic(inner) => between.is_some() && inner.matches_empty(between),
        }
    }

    /// Every byte that a match can hold, and perhaps more above ASCII.
    pub fn bytes(&self) -> ByteSet {
        match &self.kind {
            Kind::Chars(set) if set.wide_ranges().is_empty() => set.ascii(),
            Kind::Chars(set) => set.ascii().union(ByteSet::HIGH),
            Kind::Bytes(set) => *set,
            Kind::Around(..) => ByteSet::EMPTY,
            _ => self.children().iter().fold(ByteSet::EMPTY, |all, part| all.union(part.bytes())),
        }
    }

    /// Every byte with which a match that is not empty can end, and perhaps more.
    pub fn last_bytes(&self) -> ByteSet {
        match &self.kind {
            Kind::Chars(set) if !set.wide_ranges().is_empty() => {
                set.ascii().union(ByteSet::range(0x80, 0xBF))
            }
            Kind::Chars(_) | Kind::Bytes(_) | Kind::Around(..) => self.bytes(),
            kind => {
                let (parts, is_sequence) = (self.children(), matches!(kind, Kind::Concat(_)));
                let last = parts.iter().rposition(|part| is_sequence && part.lengths().min > 0);
                let ends = parts[last.unwrap_or(0)..].iter().map(Expr::last_bytes);
                ends.fold(ByteSet::EMPTY, ByteSet::union)
            }
        }
    }

    /// The bytes with which a match that is not empty can begin, and perhaps more.
    pub fn first_bytes(&self) -> ByteSet {
        match &self.kind {
            Kind::Chars(set) if set.wide_ranges().is_empty() => set.ascii(),
            Kind::Chars(set) => set.ascii().union(set.lead_bytes()),
            Kind::Bytes(set) => *set,
            Kind::Around(..) => ByteSet::EMPTY,
            _ => {
                let mut all = ByteSet::EMPTY;
                for part in self.children() {
                    all = all.union(part.first_bytes());
                    if matches!(self.kind, Kind::Concat(_)) && part.lengths().min > 0 {
                        break;
                    }
                }
                all
            }
        }
    }

    /// The node, if it reads one symbol and captures nothing.
    pub fn as_leaf(&self) -> Option<&Expr> {
        matches!(self.kind, Kind::Chars(_) | Kind::Bytes(_)).then_some(self)
    }

    /// Each byte of the node, with the bit that may differ set, and that bit: if it is one character, or two
    /// bytes that differ in a bit.
    pub fn literal_bytes(&self) -> Option<Vec<(u8, u8)>> {
        if let (Kind::Chars(set), true) = (&self.kind, self.is_wide()) {
            let &[(first, last)] = set.ranges() else { return None };
            return Some(
                char::from_u32(first)
                    .filter(|_| first == last)?
                    .to_string()
                    .bytes()
                    .map(|byte| (byte, 0))
                    .collect(),
            );
        }
        let set = self.as_leaf()?.bytes();
        let first = set.first().filter(|_| set.len() <= 2)?;
        let fold = first ^ set.minus(ByteSet::single(first)).first().unwrap_or(first);
        (fold.count_ones() <= 1).then(|| vec![(first | fold, fold)])
    }

    /// Whether the node is a set with a character of several bytes.
    pub fn is_wide(&self) -> bool {
        matches!(&self.kind, Kind::Chars(set) if !set.wide_ranges().is_empty())
    }

    /// The numbers of the groups inside, which are consecutive.
    pub fn groups(&self) -> Range<u32> {
        let mut range = 0..0;
        self.walk(&mut |expr| {
            if let Kind::Group(id, _) = expr.kind {
                range = if range.is_empty() { id.0 } else { range.start }..id.0 + 1;
            }
        });
        range
    }

    /// How many groups take part in every match, if that never varies.
    pub fn static_groups(&self) -> Option<usize> {
        match &self.kind {
            Kind::Concat(parts) => parts.iter().map(Expr::static_groups).sum(),
            Kind::Choice(branches) => {
                let first = branches.first()?.static_groups();
                first.filter(|_| branches[1..].iter().all(|other| other.static_groups() == first))
            }
            Kind::Repeat(repeat, _) if repeat.max == Some(0) => Some(0),
            Kind::Repeat(repeat, inner) => {
                inner.static_groups().filter(|&count| count == 0 || repeat.min > 0)
            }
            Kind::Group(_, inner) => Some(1 + inner.static_groups()?),
            Kind::Around(around, _) if around.negated => Some(0),
            Kind::Around(_, inner) | Kind::Atomic(inner) => inner.static_groups(),
            Kind::Empty | Kind::Chars(_) | Kind::Bytes(_) | Kind::Look(..) => Some(0),
        }
    }
}
