//! The one automaton that tells whether a text matches, for `is_match!` and `is_full_match!`.
//!
//! Groups, the policy and the order of branches never change that answer, so all are dropped.

use proc_macro2::TokenStream;
use quote::quote;

use crate::Error;
use crate::codegen::data::{self, number};
use crate::dfa::{Dfa, Goal, Interner};
use crate::expr::{Expr, Kind, Look, Pattern, Span};
use crate::limits::Budget;
use crate::options::{Engine, Options, Policy, Text};
use crate::plan::Machine;
use crate::tables::{DfaTable, NfaTable};

/// What is asked of a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// Whether any part of it matches.
    Match,
    /// Whether all of it does.
    FullMatch,
}

/// A test that is ready to run.
pub type Linked = Box<dyn Fn(&[u8]) -> bool>;

/// A complete DFA, or else the NFA.
#[derive(Clone, Debug)]
pub struct Recogniser {
    machine: Machine,
    goal: Goal,
    text: Text,
    /// The DFA, if it is allowed and fits.
    pub dfa: Option<Dfa>,
}

impl Recogniser {
    /// The automaton that answers `question`.
    pub fn new(
        pattern: &Pattern,
        options: &Options,
        question: Question,
    ) -> Result<Recogniser, Error> {
        let mut expr = pattern.expr.clone();
        simplify(&mut expr);
        let goal = if question == Question::FullMatch || pattern.anchored {
            Goal::Whole
        } else if expr.requires(Look::Start) {
            Goal::Anchored
        } else {
            Goal::Earliest
        };
        let plain = Options { policy: Some(Policy::First), ..*options };
        let machine = Machine::new(vec![expr], &plain, Budget::of(options.engine))?;
        let dfa = machine.allows_dfa().then(|| machine.language(goal).build_whole(None)).flatten();
        if dfa.is_none() && options.engine == Engine::Dfa {
            return Err(machine.refusal("the DFA"));
        }
        Ok(Recogniser { machine, goal, text: options.text, dfa })
    }

    /// A `bool` expression that evaluates `text` once, in the caller's scope. `items` go
    /// beside the tables.
    pub fn call(
        &self,
        runtime: &TokenStream,
        items: &TokenStream,
        text: &TokenStream,
    ) -> TokenStream {
        let module = quote!(#runtime::recognise);
        let (walker, kind, automaton) = match &self.dfa {
            Some(dfa) => (quote!(by_dfa), quote!(Dfa), data::dfa(&DfaTable::plain(dfa))),
            None => {
                let table = NfaTable::new(&self.machine.nfa, self.machine.alphabet(), 0);
                let (nodes, bits) = (data::words(&table.nodes), data::bytes(&table.bits));
                let start = number(table.start as usize);
                let words = number(self.machine.nfa.nodes.len().div_ceil(64));
                let fields = quote!(alphabet: ALPHABET, nodes: #nodes, bits: #bits, start: #start);
                (quote!(by_nfa::<#words>), quote!(BareNfa), quote!(&BareNfa { #fields }))
            }
        };
        let scope = match (self.goal, self.text) {
            (Goal::Whole, _) => quote!(Whole),
            (Goal::Anchored, _) => quote!(Start),
            (_, Text::Str) => quote!(Aligned),
            (_, Text::Bytes) => quote!(Anywhere),
        };
        let text = match self.text {
            Text::Str => quote!(#module::bytes_of(#text)),
            Text::Bytes => text.clone(),
        };
        let alphabet = data::alphabet(self.machine.alphabet());
        quote!(#module::#walker(
            {
                use #runtime::emitted::*;
                #items
                #alphabet
                const AUTOMATON: &#kind = #automaton;
                AUTOMATON
            },
            #module::Scope::#scope,
            #text
        ))
    }

    /// The same test as [`Recogniser::call`] emits, with no rustc between.
    #[cfg(feature = "link")]
    pub fn link(&self) -> Linked {
        use prex_runtime::recognise::{BareNfa, Scope, by_dfa, by_nfa};

        const MOST_WORDS: usize = crate::limits::NFA_NODES as usize / 32;

        let linker = crate::link::Linker::new(&self.machine, self.text);
        let scope = match (self.goal, self.text) {
            (Goal::Whole, _) => Scope::Whole,
            (Goal::Anchored, _) => Scope::Start,
            (_, Text::Str) => Scope::Aligned,
            (_, Text::Bytes) => Scope::Anywhere,
        };
        if let Some(dfa) = &self.dfa {
            let dfa = linker.table(DfaTable::plain(dfa));
            return Box::new(move |text| by_dfa(dfa, scope, text));
        }
        let full = linker.nfa(0);
        let (nodes, start) = (full.nodes, full.start as usize);
        let nfa = BareNfa { alphabet: full.alphabet, nodes, bits: full.bits, start };
        let walker = if nodes.len() <= 64 * 64 { by_nfa::<64> } else { by_nfa::<MOST_WORDS> };
        Box::new(move |text| walker(&nfa, scope, text))
    }
}

/// Rewrites `expr` to a cheaper one that matches the same strings.
fn simplify(expr: &mut Expr) {
    match &mut expr.kind {
        Kind::Concat(parts) => parts.iter_mut().for_each(simplify),
        Kind::Choice(branches) => {
            branches.iter_mut().for_each(simplify);
            *expr = factored(std::mem::take(branches), expr.span, FACTORED_CHARS);
        }
        Kind::Repeat(_, inner) => simplify(inner),
        Kind::Group(_, inner) => {
            simplify(inner);
            expr.kind = std::mem::replace(&mut inner.kind, Kind::Empty);
        }
        Kind::Empty | Kind::Chars(_) | Kind::Bytes(_) | Kind::Look(..) => {}
    }
}

/// How many first characters branches may share. Each makes the tree deeper.
const FACTORED_CHARS: usize = 4;

/// The choice of `branches`, of which those that begin alike share their first `depth` characters.
/// A list of words then has a few live nodes at each offset, not one for each word.
fn factored(mut branches: Vec<Expr>, span: Span, depth: usize) -> Expr {
    if depth > 0 && branches.len() > 8 {
        let mut firsts = Interner::default();
        let mut alike: Vec<Vec<Expr>> = Vec::new();
        for branch in std::mem::take(&mut branches) {
            let number = firsts.intern(&first_chars(&branch));
            if number == alike.len() {
                alike.push(Vec::new());
            }
            alike[number].push(branch);
        }
        for (number, mut tails) in alike.into_iter().enumerate() {
            if tails.len() == 1 || firsts.get(number).is_empty() {
                branches.append(&mut tails);
                continue;
            }
            let mut shared = Vec::new();
            for tail in &mut tails {
                if let Kind::Concat(parts) = &mut tail.kind {
                    shared = vec![parts.remove(0)];
                    if parts.len() == 1 {
                        *tail = parts.remove(0);
                    }
                }
            }
            shared.push(factored(tails, span, depth - 1));
            branches.push(Expr { kind: Kind::Concat(shared), span });
        }
    }
    if branches.len() == 1 {
        branches.remove(0)
    } else {
        Expr { kind: Kind::Choice(branches), span }
    }
}

/// The ranges of the set with which a sequence begins, if it does with one.
fn first_chars(branch: &Expr) -> Vec<u64> {
    let mut ranges = Vec::new();
    if let Kind::Concat(parts) = &branch.kind
        && let Kind::Chars(set) = &parts[0].kind
    {
        for &(first, last) in set.ranges() {
            ranges.push((first as u64) << 32 | last as u64);
        }
    }
    ranges
}
