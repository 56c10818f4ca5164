//! From rules to the DFA, and to the NFAs of those that do not fit in it.

use std::rc::Rc;

use super::rule::Rule;
use super::{around, blanks, runs, ties, winners};
use crate::dfa::{Determinizer, Dfa, Goal, Product, StateId};
use crate::expr::{ByteSet, Expr, Kind};
use crate::limits::{self, Budget};
use crate::machine::Machine;
use crate::nfa::{Direction, Nfa};
use crate::options::{Engine, Options, Policy, Text};
use crate::program::{AroundRule, LexerTable, NfaRule, Owned, U16};
use crate::{Error, Fault};

/// Everything that is built for a lexer. The runtime numbers its rules from 1.
#[derive(Clone)]
pub struct LexerPlan {
    /// The classes of all rules.
    pub machine: Machine,
    /// The DFA, with the number of the winning rule as the label of an edge that accepts.
    pub dfa: Dfa,
    /// The rules that are not in it, by number.
    pub nfa_rules: Vec<(u16, Nfa)>,
    /// Those with look-around, which are in neither.
    pub around_rules: Vec<Rc<AroundRule<Owned>>>,
    rules: u16,
    /// The bytes that are skipped without a walk.
    pub blanks: ByteSet,
    /// What it reads.
    pub text: Text,
    /// What is likely a slip in the rules.
    pub warnings: Vec<Fault>,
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
        let text = rules.first().map_or(Text::Str, |rule| rule.text);
        let machine = machine(rules, text, budget)?;
        let nfa = |index: usize, policy: Policy| {
            let rule = &machine.spelling.rules[index..=index];
            Nfa::new(rule, machine.alphabet(), policy, Direction::Forward)
                .map_err(|error| Fault { index, error })
        };
        let mut parts = Vec::new();
        for (index, rule) in rules.iter().enumerate() {
            if is_apart(rule) {
                parts.push(None);
                continue;
            }
            let determinizer = match rule.policy {
                Policy::First => machine.spans(Goal::Anchored),
                Policy::Posix => machine.language(Goal::Anchored),
            };
            let own = Determinizer { nfa: &nfa(index, Policy::First)?, ..determinizer };
            parts.push(if machine.allows_dfa() { own.build_whole(None) } else { None });
        }
        let stride = machine.alphabet().classes.len() + 1;
        let most = budget.for_nodes(machine.nfa.nodes.len()).0;
        // Rules bound for the NFA take part at first, so that they too are checked.
        let mut product = Product::fitting(&mut parts, stride, most);
        let endings = winners::Endings::new(&product.dfa, machine.alphabet(), rules);
        winners::check(&product, &parts, rules, machine.alphabet(), &endings)?;
        let warnings = ties::unsettled(&product, &parts, rules, machine.alphabet(), &endings);
        let (mut nfa_rules, mut changed) = (Vec::new(), false);
        for (index, rule) in rules.iter().enumerate() {
            changed |= rule.engine == Engine::Nfa && parts[index].take().is_some();
        }
        if changed {
            product = Product::fitting(&mut parts, stride, most);
        }
        let (mut around_rules, mut around_firsts) = (Vec::new(), ByteSet::EMPTY);
        for (index, rule) in rules.iter().enumerate() {
            match parts[index] {
                Some(_) => {}
                None if is_apart(rule) => {
                    let firsts = rule.expr.first_bytes();
                    let table = around::table(index as u16 + 1, rule, firsts, budget)
                        .map_err(|error| Fault { index, error })?;
                    around_rules.push(Rc::new(table));
                    around_firsts = around_firsts.union(firsts);
                }
                None if rule.engine == Engine::Dfa => {
                    return Err(Fault { index, error: machine.refusal("the lexer's DFA") });
                }
                None => nfa_rules.push((index as u16 + 1, nfa(index, rule.policy)?)),
            }
        }
        let dfa = product.finished();
        let blanks = Some(blanks::of(&dfa, machine.alphabet(), rules))
            .filter(|blanks| nfa_rules.is_empty() && blanks.intersection(around_firsts).is_empty())
            .unwrap_or(ByteSet::EMPTY);
        Ok(LexerPlan {
            dfa,
            machine,
            nfa_rules,
            around_rules,
            rules: count as u16,
            blanks,
            text,
            warnings,
        })
    }

    /// Where `byte`, which is a whole symbol, leads from `state`.
    pub fn after(&self, state: StateId, byte: u8) -> StateId {
        self.dfa.row(state)[self.machine.alphabet().byte_classes[byte as usize] as usize].target
    }

    /// The lexer's tables.
    pub fn lower(&self) -> LexerTable<Owned> {
        let lowering = self.machine.lowering();
        let (dfa, labels) = lowering.plain(&self.dfa, &Vec::from_iter(0..=self.rules));
        let (labels, cells_per_label) = match by_state(&labels, dfa.stride) {
            Some(shared) => (shared, dfa.stride),
            None => (labels, 1),
        };
        let nfa_rule =
            |(rule, nfa): &(u16, Nfa)| NfaRule { rule: *rule, nfa: lowering.nfa(nfa, 0) };
        LexerTable {
            dfa,
            labels,
            cells_per_label,
            nfa_rules: self.nfa_rules.iter().map(nfa_rule).collect(),
            around_rules: self.around_rules.clone(),
            blanks: runs::marks(self.blanks),
            reads_bytes: self.text == Text::Bytes,
        }
    }
}

/// One label for each row of `labels`, if no row names two rules. That halves a lexer's tables.
fn by_state(labels: &[U16], stride: usize) -> Option<Vec<U16>> {
    let mut shared = vec![[0; 2]; labels.len() / stride];
    let mut cell = 0;
    while cell < labels.len() {
        if !matches!(labels[cell], [0, 0]) {
            let known = std::mem::replace(&mut shared[cell / stride], labels[cell]);
            if known != [0; 2] && known != labels[cell] {
                return None;
            }
        }
        cell += 1;
    }
    Some(shared)
}

fn is_apart(rule: &Rule) -> bool {
    rule.expr.first_around().is_some()
}

/// The machine of all `rules`. If it is too large, the fault is with the first that is so alone.
fn machine(rules: &[Rule], text: Text, budget: Budget) -> Result<Machine, Fault> {
    let of = |rules: &[Rule]| {
        let own = |rule: &Rule| match is_apart(rule) {
            true => Expr { kind: Kind::Empty, span: rule.expr.span },
            false => rule.expr.clone(),
        };
        let exprs = rules.iter().map(own).collect();
        Machine::new(exprs, &Options { text, ..Options::default() }, budget)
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
