//! Lexers: one DFA that finds the longest match of any rule, and names the earliest such rule.
//!
//! Each rule first gets a DFA of its own, and the lexer's is their product. So a rule with a lazy
//! repeat can stop where `regex!` would while the others take all they can, and a rule that blows
//! up is known by name: it alone runs on an NFA, beside the DFA of the rest.

mod blanks;
mod code;
mod emit;
#[cfg(feature = "link")]
mod link;
mod product;
mod winners;

use self::product::Product;
use crate::dfa::{Dfa, Goal, Subsets};
use crate::expr::{ByteSet, Context, Expr, Kind};
use crate::limits::{self, Budget};
use crate::nfa::{Direction, Nfa};
use crate::options::{Engine, Options, Policy, Syntax};
use crate::plan::Machine;
use crate::set::Fault;
use crate::{Error, syntax};

/// One way to match a token.
#[derive(Clone, Debug)]
pub struct Rule {
    /// What messages call it.
    pub name: String,
    /// Whether its matches give no token, so that the runtime need not report them.
    pub skipped: bool,
    expr: Expr,
    engine: Engine,
    /// Which of its own matches it offers.
    policy: Policy,
}

impl Rule {
    /// The rule for a pattern. A dialect's implied anchors are the ends of the token.
    pub fn pattern(name: String, source: &str, options: &Options) -> Result<Rule, Error> {
        let expr = syntax::parse(source, options)?.expr;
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

    /// The rule for `text` itself. An error has no place in `text`.
    pub fn literal(name: String, text: &str, options: &Options) -> Result<Rule, Error> {
        let options = Options { syntax: Syntax::Rust, ..*options };
        Rule::pattern(name, &regex_syntax::escape(text), &options)
            .map_err(|error| Error::new(error.message()))
    }
}

/// Everything that is built for a lexer. The runtime numbers its rules from 1.
#[derive(Clone, Debug)]
pub struct LexerPlan {
    machine: Machine,
    /// The DFA, with the number of the winning rule as the label of an edge that accepts.
    pub dfa: Dfa,
    /// The rules that are not in it, by number.
    pub loose: Vec<(u16, Nfa)>,
    rules: u16,
    /// The bytes that are skipped without a walk.
    pub blanks: ByteSet,
}

impl LexerPlan {
    /// The plan for `rules`, of which earlier ones win ties.
    pub fn new(rules: &[Rule]) -> Result<LexerPlan, Fault> {
        let insists = rules.iter().any(|rule| rule.engine == Engine::Dfa);
        LexerPlan::with_budget(rules, if insists { Budget::GENEROUS } else { Budget::LEXER })
    }

    /// The plan within another budget for each DFA.
    pub fn with_budget(rules: &[Rule], budget: Budget) -> Result<LexerPlan, Fault> {
        let (index, count) = (limits::LEXER_RULES, rules.len());
        if count > index {
            let message = format!("the lexer has {count} rules, over the limit of {index}");
            return Err(Fault { index, error: Error::new(message) });
        }
        let machine = machine(rules, budget)?;
        let nfa = |index: usize, policy: Policy| {
            let rule = &machine.spelling.rules[index..=index];
            Nfa::new(rule, machine.alphabet(), policy, Direction::Forward)
                .map_err(|error| Fault { index, error })
        };
        let mut parts = Vec::new();
        for (index, rule) in rules.iter().enumerate() {
            let subsets = match rule.policy {
                Policy::First => machine.spans(Goal::Anchored),
                Policy::Posix => machine.language(Goal::Anchored),
            };
            let own = Subsets { nfa: &nfa(index, Policy::First)?, ..subsets };
            parts.push(if machine.allows_dfa() { own.build_whole(None) } else { None });
        }
        // Rules bound for the NFA take part at first, so that they too are checked.
        let mut product = Product::fitting(&mut parts, &machine, budget);
        winners::check(&product, &parts, rules, machine.alphabet())?;
        let (mut loose, mut changed) = (Vec::new(), false);
        for (index, rule) in rules.iter().enumerate() {
            changed |= rule.engine == Engine::Nfa && parts[index].take().is_some();
        }
        if changed {
            product = Product::fitting(&mut parts, &machine, budget);
        }
        for (index, rule) in rules.iter().enumerate() {
            match parts[index] {
                Some(_) => {}
                None if rule.engine == Engine::Dfa => {
                    return Err(Fault { index, error: machine.refusal("the lexer's DFA") });
                }
                None => loose.push((index as u16 + 1, nfa(index, rule.policy)?)),
            }
        }
        let dfa = product.finished();
        let blanks = if loose.is_empty() {
            blanks::of(&dfa, machine.alphabet(), rules)
        } else {
            ByteSet::EMPTY
        };
        Ok(LexerPlan { dfa, machine, loose, rules: count as u16, blanks })
    }
}

/// The machine of all `rules`. If it is too large, the fault is with the first that is so alone.
fn machine(rules: &[Rule], budget: Budget) -> Result<Machine, Fault> {
    let of = |rules: &[Rule]| {
        let exprs = rules.iter().map(|rule| rule.expr.clone()).collect();
        Machine::new(exprs, &Options::default(), budget)
    };
    of(rules).map_err(|together| {
        for index in 0..rules.len() {
            if let Err(error) = of(&rules[index..=index]) {
                return Fault { index, error };
            }
        }
        let message = format!("with the rules before it, {}", together.message());
        Fault { index: rules.len() - 1, error: Error::new(message) }
    })
}
