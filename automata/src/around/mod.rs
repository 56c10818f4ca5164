//! Look-around and atomic groups, worked into the states of an ordinary NFA.
//!
//! A thread that passes a look-ahead takes on a *condition* on the text to come, and carries it along
//! as it reads. Take `a(?=.*b)|ac` on `acb`. After `a` the first thread has finished, and owes `.*b`.
//! It marks its end with a tag and reads on; the second finishes after `c` and owes nothing, but must
//! wait behind the first. On `b` the condition holds, so the first thread matches, with its old end.
//!
//! A look-behind runs in step with the text, and an atomic group is a condition too: a path takes the
//! second way out of a choice only if the first cannot reach the end of the group.
//!
//! All of that happens here, so what runs later is what runs for any pattern: a DFA, a tagged DFA or
//! the Pike VM, forwards, a symbol at a time. Evaluating each look-around where it is met, as the
//! backtracker does until its fuel runs out, can be quadratic, and a backward pass for the look-aheads would
//! need memory in proportion to the text.
//! The price is that conditions can multiply states, and a pattern is refused where they do so beyond
//! [`AROUND_WORK`](crate::limits::AROUND_WORK).
//!
//! The passes, in order: `spelling`, `graph`, `expand` (with `meaning` and `formulas`), `extract`.

mod automata;
mod expand;
mod extract;
mod formulas;
mod graph;
mod meaning;
mod spelling;
mod witness;

pub use automata::{Automata, refuse_posix};
pub(crate) use witness::witness;
