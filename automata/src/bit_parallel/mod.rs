//! Matching a short text by moving a set of positions through the pattern, with no automaton.
//!
//! On a text that it has not seen, a DFA mispredicts a branch at the end of each run, and that is
//! most of its time. Here vectors turn the text into one word for each class of the pattern, with
//! a bit for each byte, and a few shifts and additions take all positions through a part of the
//! pattern at once (Cameron et al., "Bitwise data parallelism in regular expression matching").
//!
//! The pattern is read backwards. The word after each part then says from which positions the rest
//! can match. For `a+b` in `aab ab`:
//!
//! ```text
//! text          a a b _ a b
//! the end      1 1 1 1 1 1 1
//! before b     0 0 1 0 0 1 0
//! before a+    1 1 0 0 1 0 0
//! ```
//!
//! The first position of the last word starts the match. One walk forwards then makes the preferred
//! choice among those that the words allow, so it never turns back, and finds the end and groups.

mod alignment;
mod classes;
mod delimit;
mod fixed;
mod guard;
mod lookup;
mod parts;
mod rewrite;

pub use classes::{Class, ClassIndex, Test};
pub use guard::{Clue, Guard};
pub use lookup::Lookup;
pub use parts::{Literal, Part, RepeatedClass};

use self::classes::Classes;
use self::parts::Builder;
use crate::alphabet::Alphabet;
use crate::costs::frequency::Frequencies;
use crate::costs::{Cost, Costs, short_text};
use crate::expr::{ByteSet, CharSet, Expr, Look};
use crate::limits;
use crate::options::{Engine, Options, Policy};

/// How a pattern searches short texts.
#[derive(Debug)]
pub struct BitParallel {
    /// The pattern.
    pub root: Part,
    /// The words to make from the text.
    pub classes: Vec<Class>,
    /// A quick way out for the texts that cannot match.
    pub guard: Option<Guard>,
    /// The bytes that continue a character, if a part must know them.
    pub continuations: Option<ClassIndex>,
    /// The kinds of the classes, each with a set whose characters beyond ASCII are those kinds.
    pub lookups: Vec<(u64, CharSet)>,
    /// Only a character whose first byte, less 128, exceeds the entry for its low nibble is looked up.
    pub leads: [u8; 16],
    /// A text with a byte of one of these classes is left to the automata.
    pub refused: Vec<ClassIndex>,
    /// Whether the walk forwards finds the match that the pattern's policy prefers.
    pub finds_spans: bool,
    /// The price of a search, to compare with [`crate::costs::SHORT_TEXT_ON_AUTOMATA`].
    pub cost: Cost,
}

impl BitParallel {
    /// The plan for `expr`, if it has one within the limits.
    pub fn new(
        expr: &Expr,
        options: &Options,
        alphabet: &Alphabet,
        costs: &Costs,
    ) -> Option<BitParallel> {
        let min_len = expr.lengths().min;
        if options.engine == Engine::Nfa || min_len as usize > limits::SHORT_TEXT {
            return None;
        }
        let frequencies = Frequencies::of(expr, costs);
        let mut builder = Builder::new(Classes::new(alphabet, options.text), &frequencies);
        let (fixed, mut root) = match fixed::bytes(expr) {
            Some((sets, root)) => (Some(sets), root),
            None => (None, builder.part(expr)?),
        };
        if min_len == 0 || !alignment::is_self_aligning(&root, &builder.classes.all) {
            builder.classes.keep_to_characters();
        }
        let Builder { classes, prefix, .. } = builder;
        delimit::mark(&mut root, ByteSet::ALL, &classes.all);
        let (first, last) = (expr.first_bytes(), expr.last_bytes());
        // Lines begin with spaces, and a class that has them is likely to have most other bytes.
        let is_telling = |bytes: ByteSet, anchor: Look| {
            min_len > 0 && !bytes.contains(b' ') && expr.requires(anchor)
        };
        let guard = if let Some(sets) = fixed {
            Some(Guard::Fixed(sets))
        } else if !prefix.is_empty() {
            Some(Guard::Prefix(prefix))
        } else if is_telling(first, Look::Start) {
            Some(Guard::FirstByte(first))
        } else if is_telling(last, Look::End) {
            Some(Guard::LastByte(last))
        } else {
            guard::clues(expr, &classes, &frequencies).map(Guard::Clues)
        };
        // With no quick way out, a text that cannot match costs more here than in a prefilter.
        let exits_early = guard.is_some() || expr.requires(Look::Start);
        let slowdown = if exits_early { 1.0 } else { short_text::UNGUARDED_SLOWDOWN };
        Some(BitParallel {
            cost: short_text::INSTRUCTION * (classes.cost as f32 * slowdown),
            root,
            classes: classes.all,
            guard,
            continuations: classes.continuations,
            lookups: classes.lookups,
            leads: classes.leads,
            refused: classes.refused,
            finds_spans: options.policy() == Policy::First,
        })
    }
}
