//! Finds patterns that match no text at all.
//!
//! Only an empty class or an assertion can make one. So it is enough to follow, through the
//! pattern, which contexts can lie on the two sides of the position. Where that is unsure, as among
//! characters beyond ASCII, more are kept: a warning is never false.

use prex_automata::Error;
use prex_automata::expr::{ByteSet, Context, Expr, Kind, Look, Pattern, Span};

/// The nodes to visit for each byte of the pattern. Nested repeats would take exponential time.
const VISITS_PER_BYTE: usize = 16;

/// A set of pairs of contexts: a byte for each one behind, with a bit for each one ahead.
#[derive(Clone, Copy, PartialEq)]
struct Positions(u64);

impl Positions {
    const NONE: Positions = Positions(0);
    const ALL: Positions = Positions(!0);
    const FIRST_COLUMN: u64 = 0x0101_0101_0101_0101;

    fn behind(context: Context) -> Positions {
        Positions(0xFF << (8 * context as u32))
    }

    fn ahead(context: Context) -> Positions {
        Positions(Positions::FIRST_COLUMN << context as u32)
    }

    fn and(self, other: Positions) -> Positions {
        Positions(self.0 & other.0)
    }

    fn or(self, other: Positions) -> Positions {
        Positions(self.0 | other.0)
    }

    fn holding(self, look: Look) -> Positions {
        let mut kept = 0;
        for behind in Context::ALL {
            for ahead in Context::ALL {
                kept |= (look.holds(behind, ahead) as u64) << (8 * behind as u32 + ahead as u32);
            }
        }
        self.and(Positions(kept))
    }

    /// The positions after one of the bytes in `set`.
    fn past(self, set: ByteSet) -> Positions {
        let [low, high, beyond @ ..] = set.words();
        let ascii = low as u128 | (high as u128) << 64;
        let mut after = Positions::NONE;
        for (context, members) in ASCII_CONTEXTS {
            if ascii & members != 0 && self.and(Positions::ahead(context)) != Positions::NONE {
                after = after.or(Positions::behind(context));
            }
        }
        let wide = [Context::UnicodeWord, Context::Other, Context::Invalid];
        if beyond != [0; 2] && wide.iter().any(|one| self.and(Positions::ahead(*one)).0 != 0) {
            after = wide.into_iter().map(Positions::behind).fold(after, Positions::or);
        }
        after
    }
}

/// The ASCII characters of each context, a bit for each.
const ASCII_CONTEXTS: [(Context, u128); 4] = {
    let (line_feed, carriage_return) = (1 << b'\n', 1 << b'\r');
    let word = 0x3FF << b'0' | 0x3FF_FFFF << b'A' | 1 << b'_' | 0x3FF_FFFF << b'a';
    [
        (Context::LineFeed, line_feed),
        (Context::Return, carriage_return),
        (Context::AsciiWord, word),
        (Context::Other, !(line_feed | carriage_return | word)),
    ]
};

struct Walk {
    visits_left: usize,
    /// The last leaf that nothing could pass.
    obstacle: Option<Span>,
}

impl Walk {
    /// The positions that a match of `expr` can reach from those in `from`.
    fn through(&mut self, expr: &Expr, from: Positions) -> Positions {
        if from == Positions::NONE {
            return from;
        }
        let Some(left) = self.visits_left.checked_sub(1) else { return Positions::ALL };
        self.visits_left = left;
        let reached = match &expr.kind {
            Kind::Chars(_) | Kind::Bytes(_) => from.past(expr.bytes()),
            Kind::Look(look, _) => from.holding(*look),
            Kind::Empty | Kind::Around(..) => return from,
            Kind::Group(_, inner) | Kind::Atomic(inner) => return self.through(inner, from),
            Kind::Concat(parts) => {
                return parts.iter().fold(from, |at, part| self.through(part, at));
            }
            Kind::Choice(branches) => {
                let ends = branches.iter().map(|branch| self.through(branch, from));
                return ends.fold(Positions::NONE, Positions::or);
            }
            Kind::Repeat(repeat, inner) => {
                let (mut at, mut reached) = (from, Positions::NONE);
                // A count over two is taken for two or more.
                for round in 0..=repeat.max.unwrap_or(u32::MAX) {
                    at = if round == 0 { at } else { self.through(inner, at) };
                    if round >= repeat.min.min(2) {
                        if reached.or(at) == reached {
                            break;
                        }
                        reached = reached.or(at);
                    }
                }
                return reached;
            }
        };
        if reached == Positions::NONE {
            self.obstacle = Some(expr.span);
        }
        reached
    }
}

pub(super) fn check(pattern: &Pattern) -> Option<Error> {
    let mut has_obstacle = false;
    pattern.expr.walk(&mut |leaf| {
        has_obstacle |= match &leaf.kind {
            Kind::Chars(set) => set.ranges().is_empty(),
            Kind::Bytes(set) => set.is_empty(),
            kind => matches!(kind, Kind::Look(..)),
        }
    });
    let mut walk = Walk { visits_left: VISITS_PER_BYTE * pattern.source.len(), obstacle: None };
    if !has_obstacle || walk.through(&pattern.expr, Positions::ALL) != Positions::NONE {
        return None;
    }
    let hint = "look for an empty class, or an assertion that cannot hold, as `$` before more text";
    Some(
        Error::at(walk.obstacle?, "the pattern matches no text: nothing gets past this")
            .with_hint(hint),
    )
}
