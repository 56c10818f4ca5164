//! A lexer's DFA as functions.
//!
//! Most tokens are a few bytes long, and one large function would spend longer saving registers than
//! reading them. So the first symbol picks a small function, which holds the states after it.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::automaton::Automaton;
use super::literal::number;
use super::origin::Origin;
use prex_automata::alphabet::Alphabet;
use prex_automata::dfa::{Dfa, Edge, Label, StateId};
use prex_automata::expr::ByteSet;
use prex_automata::lexer::LexerPlan;
use prex_automata::limits;
use prex_automata::options::Text;

/// With no more branches than this, the first choice is inlined and leads straight to the variants.
const INLINED_BRANCHES: usize = 24;

/// The function `step`, which does what `Scanner::step` does, and those that it calls.
pub(super) fn functions(plan: &LexerPlan) -> TokenStream {
    let (dfa, alphabet, blanks) = (&plan.dfa, plan.machine.alphabet(), plan.blanks);
    let mut writer = Writer {
        blanks,
        dfa,
        alphabet,
        items: TokenStream::new(),
        calls: vec![None; dfa.rows()],
        states_left: limits::LEXER_CODE_STATES,
    };
    let mut body = writer.choice(dfa.starts[0]);
    if dfa.looks_behind() {
        let mut arms = TokenStream::new();
        for (index, &start) in dfa.starts.iter().enumerate() {
            if start != dfa.starts[0] && !dfa.starts[..index].contains(&start) {
                let (start, choice) = (number(start.index()), writer.choice(start));
                arms.extend(quote!(#start => #choice,));
            }
        }
        let starts = dfa.starts.map(|start| number(start.index()));
        body =
            quote!(match [#(#starts),*][ALPHABET.before(text, at) as usize] { #arms _ => #body });
    }
    let is_small = writer.calls.iter().flatten().count() <= INLINED_BRANCHES;
    let (items, inline) = (writer.items, if is_small { quote!(always) } else { quote!(never) });
    quote! {
        const ALPHABET: &AlphabetTable = RULES.dfa.alphabet;
        #[inline(#inline)]
        fn step(scanner: &mut Scanner<'_>) -> u16 {
            #items
            let Some((text, at)) = scanner.begin(RULES) else { return scanner.step(RULES) };
            #body
        }
    }
}

struct Writer<'a> {
    dfa: &'a Dfa,
    alphabet: &'a Alphabet,
    /// No token begins with these, since the scanner has passed them.
    blanks: ByteSet,
    items: TokenStream,
    /// For each state that a first symbol leads to, whether it has a function.
    calls: Vec<Option<bool>>,
    states_left: usize,
}

impl Writer<'_> {
    /// An expression that reads the first symbol. What has no function is left to the tables.
    fn choice(&mut self, start: StateId) -> TokenStream {
        let (mut narrow, mut wide) = (TokenStream::new(), TokenStream::new());
        for (index, class) in self.alphabet.classes.iter().enumerate() {
            let target = self.dfa.row(start)[index].target;
            if target.stops() || !self.has_function(target) {
                continue;
            }
            let (function, index) = (format_ident!("from{}", target.0), number(index));
            // rustc tests ranges one after another, and makes a jump table of single values only.
            let bytes = class.bytes.minus(self.blanks).bytes();
            if !bytes.is_empty() {
                narrow.extend(quote!(#(#bytes)|* => #function(scanner, text, at + 1),));
            }
            if class.has_wide {
                wide.extend(quote!(#index => #function(scanner, text, at + len),));
            }
        }
        if !wide.is_empty() {
            let function = format_ident!("wide_from{}", start.0);
            self.items.extend(quote! {
                #[inline(never)]
                fn #function(scanner: &mut Scanner<'_>, text: &[u8], at: usize) -> u16 {
                    let (class, len) = ALPHABET.read_wide(text, at);
                    match class.0 { #wide _ => scanner.step(RULES) }
                }
            });
            narrow.extend(quote!(0x80.. => #function(scanner, text, at),));
        }
        quote!(match text[at] { #narrow _ => scanner.step(RULES) })
    }

    fn has_function(&mut self, state: StateId) -> bool {
        if self.calls[state.index()].is_none() {
            self.calls[state.index()] = Some(self.write_function(state).is_some());
        }
        self.calls[state.index()] == Some(true)
    }

    fn write_function(&mut self, state: StateId) -> Option<()> {
        let dfa = part(self.dfa, state, self.states_left.min(limits::BRANCH_CODE_STATES))?;
        let action = |label: Label| {
            let rule = number(label.0 as usize);
            if label == Label::NONE { TokenStream::new() } else { quote!(*rule = #rule;) }
        };
        let automaton = Automaton {
            dfa: &dfa,
            alphabet: self.alphabet,
            text: Text::Str,
            action: &action,
            may_stop_early: false,
            origin: Origin::Anywhere,
        };
        let body = automaton.code(limits::BRANCH_CODE_STATES)?;
        self.states_left -= dfa.live_states();
        let reads_nothing = dfa.edges.iter().all(|edge| edge.target.stops());
        let inline = if reads_nothing { quote!(always) } else { quote!(never) };
        let function = format_ident!("from{}", state.0);
        self.items.extend(quote! {
            #[inline(#inline)]
            fn #function(scanner: &mut Scanner<'_>, text: &[u8], at: usize) -> u16 {
                #[inline(always)]
                fn walk(text: &[u8], mut at: usize, rule: &mut u16) -> Attempt { #body }
                let mut rule = 0;
                let end = walk(text, at, &mut rule);
                scanner.finish(RULES, rule, end)
            }
        });
        Some(())
    }
}

/// The states of `dfa` that `first` leads to, unless there are more than `most`.
fn part(dfa: &Dfa, first: StateId, most: usize) -> Option<Dfa> {
    let start = StateId(StateId::FIRST_LIVE as u32);
    let (mut order, mut numbers) = (vec![first], vec![StateId::DEAD; dfa.rows()]);
    numbers[first.index()] = start;
    let (mut edges, mut done) = (Dfa::stop_rows(dfa.stride), 0);
    while done < order.len() {
        if order.len() > most {
            return None;
        }
        for &edge in dfa.row(order[done]) {
            let number = &mut numbers[edge.target.index()];
            if !edge.target.stops() && number.stops() {
                *number = StateId(start.0 + order.len() as u32);
                order.push(edge.target);
            }
            edges.push(Edge { target: *number, ..edge });
        }
        done += 1;
    }
    Some(Dfa { edges, starts: [start; 7], built_states: done, ..*dfa })
}
