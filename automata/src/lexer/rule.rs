//! The rules of a lexer.

use crate::Error;
use crate::expr::{Context, Expr, Kind};
use crate::options::{Engine, Options, Policy};

/// One way to match a token.
#[derive(Clone, Debug)]
pub struct Rule {
    /// What messages call it.
    pub name: String,
    /// Whether its matches give no token, so that the runtime need not report them.
    pub skipped: bool,
    pub(super) expr: Expr,
    pub(super) engine: Engine,
    /// Which of its own matches it offers.
    pub(super) policy: Policy,
}

impl Rule {
    /// The rule for the tree of a pattern. A dialect's implied anchors are the ends of the token.
    pub fn new(name: String, expr: Expr, options: &Options) -> Result<Rule, Error> {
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
        Ok(Rule { name, skipped: false, expr, engine: options.engine, policy })
    }
}
