//! A DFA laid out as the body of a function, for `codegen` to print.
//!
//! Rust has no `goto`, and `loop { match state }` costs an indirect jump for each byte. So a state
//! with one way in is written where that edge is taken, and the others follow nested labelled
//! blocks, in an order that makes most edges a `break`. Only a jump back to an earlier block goes
//! through a `match`. States that each test one byte share a single bounds check.

mod byte_test;
mod layout;
mod state;

pub use byte_test::ByteTest;
pub(crate) use byte_test::ByteTests;

use crate::alphabet::{Alphabet, ClassId};
use crate::dfa::{Dfa, Label, StateId};
use crate::limits;
use crate::options::Text;
use crate::program::Accelerator;

/// Where walks start, and which way they go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// Forwards, from any offset.
    Anywhere,
    /// Forwards, from offset 0.
    TextStart,
    /// Backwards, from the end of the text.
    TextEnd,
}

/// A DFA as code.
#[derive(Clone)]
pub struct Routine {
    /// Where walks start.
    pub origin: Origin,
    /// The state in which they do.
    pub first: First,
    /// The states that the `match` at the top must reach.
    pub entered: Vec<StateId>,
    /// The code of each state that is written, after that of the states nested in it.
    pub nodes: Vec<Node>,
    /// The states with several ways in, in reverse postorder.
    pub blocks: Vec<NodeId>,
    /// The labelled ways to end the walk, each with its stop. They are written once, at the end.
    pub exits: Vec<(Label, StateId)>,
    /// The tables that [`ByteTest::Marked`] reads.
    pub tables: Vec<[u8; 256]>,
    weight: usize,
}

impl Routine {
    /// The code for `dfa`, unless it has more than [`limits::ROUTINE_STATES`] states.
    pub fn new(dfa: &Dfa, alphabet: &Alphabet, text: Text, origin: Origin) -> Option<Routine> {
        (dfa.live_states() <= limits::ROUTINE_STATES)
            .then(|| layout::routine(dfa, alphabet, text, origin))
    }

    /// The work that rustc has with it, in states. A chain counts as one, and more for its tests.
    pub fn weight(&self) -> usize {
        self.weight
    }
}

/// How a walk finds its first state.
#[derive(Clone)]
pub enum First {
    /// There is only one.
    Fixed(StateId),
    /// By the number of the context behind the start.
    ByContext([StateId; 7]),
    /// By the number of the past, for look-behind.
    ByPast(Vec<StateId>),
}

/// A place in [`Routine::nodes`].
#[derive(Clone, Copy)]
pub struct NodeId(pub usize);

/// The code of a state. It never falls through.
#[derive(Clone)]
pub struct Node {
    /// The state.
    pub state: StateId,
    /// Whether [`Jump::Again`] may name it.
    pub is_loop: bool,
    /// What it does.
    pub body: Body,
}

/// What a state does.
#[derive(Clone)]
pub enum Body {
    /// It tests several bytes at once, for itself and the states after it.
    Chain(Chain),
    /// It takes one of its edges.
    Fork(Fork),
}

/// States in a row, each of which passes one byte on or dies.
#[derive(Clone)]
pub struct Chain {
    /// The tests, each at its offset among the bytes in the order of the text.
    pub tests: Vec<(usize, ChainTest)>,
    /// The stop where a test fails, or the text is too short.
    pub failure: StateId,
    /// What follows the tests: each label's action, and then a move over so many bytes.
    pub strides: Vec<(Label, usize)>,
    /// The way on.
    pub next: Jump,
}

/// A test in a chain.
#[derive(Clone)]
pub enum ChainTest {
    /// Of one byte.
    Byte(ByteTest),
    /// Of several, which must be these.
    Literal(Vec<u8>),
}

/// A state that chooses among its edges.
#[derive(Clone)]
pub struct Fork {
    /// Whether a match ends here whatever comes next. Its ways then do not say so again.
    pub accepts: bool,
    /// How it first passes over the bytes on which it loops.
    pub skip: Option<Skip>,
    /// The way at the end of the text.
    pub at_end: Way,
    /// How it finds its way elsewhere.
    pub switch: Switch,
}

/// A pass over the bytes on which a state loops.
#[derive(Clone)]
pub struct Skip {
    /// How it finds their end.
    pub scan: Scan,
    /// Whether to make it only before ASCII, since the state is entered again for each other character.
    pub only_at_ascii: bool,
}

/// A way to find the end of a run.
#[derive(Clone)]
pub enum Scan {
    /// Vectors find it.
    Vectors(Accelerator),
    /// A loop finds it, after one vector if there is an accelerator.
    Loop(Option<Accelerator>, ByteTest),
}

/// How a state finds the way for the next symbol. The last way takes all that the others do not.
#[derive(Clone)]
pub enum Switch {
    /// It reads nothing, since every way is the one at the end of the text.
    None,
    /// It tests one byte.
    Byte(Vec<(ByteTest, Way)>, Way),
    /// It looks up the symbol's class.
    Class(Decoding, Vec<(Vec<ClassId>, Way)>, Way),
}

/// Where a character beyond ASCII is decoded.
#[derive(Clone, Copy)]
pub enum Decoding {
    /// In the state's own code, which is quicker.
    InPlace,
    /// In a function, which is smaller.
    Called,
    /// In a function that reads backwards.
    Backwards,
}

/// An edge as code.
#[derive(Clone, Copy)]
pub struct Way {
    /// Whether a match ends before the symbol.
    pub accepts: bool,
    /// Where it leads.
    pub outcome: Outcome,
}

/// Where an edge leads.
#[derive(Clone, Copy)]
pub enum Outcome {
    /// To the label's action, over the symbol, and on.
    Onward(Label, Width, Jump),
    /// To this stop.
    Stop(StateId),
    /// To this one of [`Routine::exits`].
    Exit(usize),
}

/// How many bytes a symbol has.
#[derive(Clone, Copy)]
pub enum Width {
    /// One.
    Byte,
    /// As many as its first byte says.
    ByLead,
    /// As many as were decoded.
    Decoded,
}

/// How control reaches the code of a state.
#[derive(Clone, Copy)]
pub enum Jump {
    /// That code is written here, and nowhere else.
    Nested(NodeId),
    /// It encloses this code, as a loop.
    Again(StateId),
    /// It is a later block.
    Ahead(StateId),
    /// It is an earlier block, which the `match` at the top reaches.
    Dispatch(StateId),
}
