//! The rules of a lexer.

use crate::expr::{Context, Expr, Kind};
use crate::options::{Engine, Options, Policy, Text};
use crate::{Error, around};

/// What a rule's matches give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// A token.
    Token,
    /// Nothing, so the runtime need not report them.
    Skip,
    /// No token, but a callback must see each.
    SkipAfterCallback,
}

/// One way to match a token.
#[derive(Clone, Debug)]
pub struct Rule {
    /// What messages call it.
    pub name: String,
    /// What its matches give.
    pub effect: Effect,
    /// What the user ranked it by. Rules come in order of rank, so this only shapes messages.
    pub priority: i32,
    pub(super) text: Text,
    pub(super) expr: Expr,
    pub(super) engine: Engine,
    /// Which of its own matches it offers.
    pub(super) policy: Policy,
}

impl Rule {
    /// The rule for the tree of a pattern. A dialect's implied anchors are the ends of the token.
    pub fn new(name: String, expr: Expr, options: &Options) -> Result<Rule, Error> {
        around::refuse_posix(&expr, options)?;
        for behind in Context::ALL {
            if Context::ALL.iter().any(|&ahead| expr.matches_empty(Some((behind, ahead)))) {
                let message = format!("{name} matches the empty string, so a lexer would not move");
                let hint = "make it take at least one character, as with `+` in place of `*`";
                return Err(Error::at(expr.span, message).with_hint(hint));
            }
        }
        let mut lazy = false;
        expr.walk(&mut |part| lazy |= matches!(part.kind, Kind::Repeat(how, _) if !how.greedy));
        let policy = options.policy.unwrap_or(if lazy { Policy::First } else { Policy::Posix });
        let Options { text, engine, .. } = *options;
        Ok(Rule { name, effect: Effect::Token, priority: 0, text, expr, engine, policy })
    }
}
