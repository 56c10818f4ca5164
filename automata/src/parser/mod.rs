//! Parsers: what it takes to give the POSIX parse tree of a text.
//!
//! The POSIX NFA already orders its paths as Sulzmann and Lu's derivatives order trees. Here its
//! marks name each branch and round that a path enters, and the runtime replays the marks of the
//! winning path over the pattern's written shape.

mod backpointers;
mod shape;

use std::rc::Rc;

use self::shape::Shapes;
use crate::Error;
use crate::expr::Pattern;
use crate::limits::{self, Budget};
use crate::lower::long_words;
use crate::machine::Machine;
use crate::nfa::Direction;
use crate::options::{Engine, Options, Policy, Text};
use crate::program::{Grammar, Owned, Tracer};

/// The tables of a parser. The policy is POSIX and the text `str`, whatever `options` say.
pub fn grammar(
    pattern: Pattern,
    options: &Options,
    budget: Budget,
) -> Result<Grammar<Owned>, Error> {
    if let Some(around) = pattern.expr.first_around() {
        let message = "look-around and atomic groups have no POSIX parse tree";
        return Err(Error::at(around.span, message)
            .with_hint("leave this out here, and test it with a `regex!` of its own"));
    }
    let options = Options { policy: Some(Policy::Posix), text: Text::Str, ..*options };
    let (shapes, marked) = Shapes::new(&pattern);
    let machine = Machine::reading(Direction::Parse, vec![marked], &options, budget)?;
    let tracer = match machine.allows_dfa().then(|| backpointers::table(&machine)).flatten() {
        Some(table) => Tracer::Dfa(Rc::new(table)),
        None if options.engine == Engine::Dfa => {
            let steps = limits::BACKPOINTER_WORK;
            return Err(machine
                .refusal(&format!("the DFA takes over {steps} steps to record its paths, or")));
        }
        None => Tracer::Nfa(Rc::new(machine.lowering().nfa(&machine.nfa, 1))),
    };
    Ok(Grammar {
        pattern: pattern.source,
        names: pattern.names,
        groups: long_words(&shapes.groups),
        shapes: long_words(&shapes.nodes),
        sizes: long_words(&shapes.sizes),
        tracer,
    })
}
