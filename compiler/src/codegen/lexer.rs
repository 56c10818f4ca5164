//! A lexer's DFA as functions.
//!
//! Most tokens are a few bytes long, and one large function would spend longer saving registers than
//! reading them. So the first byte picks a shortcut, or a small function that holds the states after it.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::automaton::Automaton;
use super::literal::{constant, number};
use prex_automata::code::Origin;
use prex_automata::dfa::{Dfa, Edge, Label, StateId};
use prex_automata::expr::{ByteSet, Context};
use prex_automata::lexer::{AtHighByte, LexerPlan, Operators, Words, runs};
use prex_automata::limits;

/// A function of up to this many states is written into the first choice, which saves a jump.
const INLINED_STATES: usize = 12;
/// A run of this many bytes, such as the digits, varies too much in length for a loop.
const VARIED_RUN: u32 = 8;

/// The function `step`, which does what `Scanner::step` does, and those that it calls.
///
/// It is inlined where tokens are read, so it holds only the blanks and the operators.
pub(super) fn functions(plan: &LexerPlan) -> TokenStream {
    let mut writer = Writer {
        plan,
        items: TokenStream::new(),
        calls: vec![None; plan.dfa.rows()],
        states_left: limits::LEXER_CODE_STATES,
    };
    let operators = Operators::new(plan);
    let (blanks, choice) = (writer.blanks(), writer.choice(operators.closed));
    let mut offer = quote!(choose(text, at));
    if let Some(table) = &operators.table {
        writer.items.extend(constant("OPERATORS", table));
        offer =
            quote!(match operator(OPERATORS, text, at) { Some(offer) => offer, None => #offer });
    }
    let items = writer.items;
    quote! {
        const ALPHABET: &AlphabetTable = RULES.dfa.alphabet;
        #items
        #[inline(never)]
        fn choose(text: &[u8], at: usize) -> Offer {
            if at < text.len() { #choice } else { Offer::NONE }
        }
        #[inline(always)]
        fn step(scanner: &mut Scanner, text: &[u8]) -> u16 {
            let at = Scanner::offset(scanner);
            #blanks
            if Scanner::may_walk(scanner, text, at) {
                let offer = #offer;
                if offer.rule != 0 {
                    return Scanner::finish(scanner, RULES, text, at, offer);
                }
            }
            Scanner::fall_back(scanner, TABLE, text)
        }
    }
}

struct Writer<'a> {
    plan: &'a LexerPlan,
    items: TokenStream,
    /// For each state that a walk may begin in, whether it has a function.
    calls: Vec<Option<bool>>,
    states_left: usize,
}

impl Writer<'_> {
    /// A statement that moves `at` past any blanks.
    fn blanks(&mut self) -> Option<TokenStream> {
        if self.plan.blanks.is_empty() {
            return None;
        }
        let run = constant("BLANKS", &runs::table(self.plan.blanks));
        self.items.extend(quote! {
            #[inline(never)]
            fn blanks_end(text: &[u8], at: usize) -> usize { #run run_end(BLANKS, text, at) }
        });
        Some(quote!(let at = gap_end(RULES, text, at, blanks_end);))
    }

    /// An expression for the `Offer` at `at`, where none of the bytes `settled` is.
    fn choice(&mut self, settled: ByteSet) -> TokenStream {
        let usual = self.plan.dfa.starts[Context::Other as usize];
        let (plan, mut firsts, mut arms) = (self.plan, ByteSet::EMPTY, Arms::default());
        for class in &plan.machine.alphabet().classes {
            firsts = firsts.union(class.bytes.minus(plan.blanks).minus(settled));
        }
        let mut shortcuts = vec![None; 256];
        for (index, words) in Words::all(plan, usual, firsts).iter().enumerate() {
            let code = self.words(index, words);
            for byte in words.firsts.bytes() {
                shortcuts[byte as usize] = Some(code.clone());
            }
        }
        for byte in firsts.bytes() {
            let mut call = |start| self.call(plan.after(start, byte), &quote!(at + 1));
            let code = shortcuts[byte as usize].take().unwrap_or_else(|| call(usual));
            let is_other = |start| plan.after(start, byte) != plan.after(usual, byte);
            arms.add(byte, by_context(plan, code, &is_other, &mut call));
        }
        let mut arms = arms.tokens();
        if plan.machine.alphabet().classes.iter().any(|class| class.has_wide) {
            let code = self.wide(usual);
            let code =
                by_context(plan, code, &|start| start != usual, &mut |start| self.wide(start));
            arms.extend(quote!(0x80.. => #code,));
        }
        quote!(match text[at] { #arms _ => Offer::NONE })
    }

    /// An expression for a word of one kind.
    fn words(&mut self, index: usize, words: &Words) -> TokenStream {
        let (run, usual) = (constant("RUN", &words.run), number(words.rule.0 as usize));
        let rule = match &words.keywords {
            Some(keywords) => {
                let keywords = constant("KEYWORDS", keywords);
                quote!({ #keywords keyword(KEYWORDS, text, at, end, #usual) })
            }
            None => quote!(#usual),
        };
        let check = match &words.at_high_byte {
            AtHighByte::Ends => None,
            AtHighByte::GoesOn { state, except } => {
                let call = self.call(*state, &quote!(end));
                let classes = (!except.is_empty()).then(|| {
                    let except = except.iter().map(|class| number(class.0 as usize));
                    quote!(if let (ClassId(#(#except)|*), _) = ALPHABET.read(text, end) {
                        return Offer::NONE;
                    })
                });
                Some(quote!(if end < text.len() && text[end] >= 0x80 {
                    #classes
                    return if rule == #usual { #call } else { Offer::NONE };
                }))
            }
        };
        let function = format_ident!("word{index}");
        // Most runs of white space are one space, and a branch that is predicted beats a vector.
        let lone = (words.keywords.is_none() && words.firsts.contains(b' ')).then(|| {
            quote!(if ends_run(RUN, text, at + 1) { return Offer { rule: #usual, end: at + 1 }; })
        });
        self.items.extend(quote! {
            #[inline(always)]
            fn #function(text: &[u8], at: usize) -> Offer {
                #run
                #lone
                let end = run_end(RUN, text, at + 1);
                let rule = #rule;
                #check
                Offer { rule, end }
            }
        });
        quote!(#function(text, at))
    }

    /// An expression for a token that begins beyond ASCII.
    fn wide(&mut self, start: StateId) -> TokenStream {
        let (plan, mut arms) = (self.plan, TokenStream::new());
        for (index, class) in plan.machine.alphabet().classes.iter().enumerate() {
            let target = plan.dfa.row(start)[index].target;
            if class.has_wide && self.has_function(target) {
                let (call, index) = (self.call(target, &quote!(at + len)), number(index));
                arms.extend(quote!(#index => #call,));
            }
        }
        if arms.is_empty() {
            return quote!(Offer::NONE);
        }
        let function = format_ident!("wide_from{}", start.0);
        self.items.extend(quote! {
            #[inline(never)]
            fn #function(text: &[u8], at: usize) -> Offer {
                let (class, len) = ALPHABET.read_wide(text, at);
                match class.0 { #arms _ => Offer::NONE }
            }
        });
        quote!(#function(text, at))
    }

    /// An expression that walks on from `state` at the offset `at`. What has no function is left to
    /// the tables.
    fn call(&mut self, state: StateId, at: &TokenStream) -> TokenStream {
        let function = format_ident!("from{}", state.0);
        if self.has_function(state) { quote!(#function(text, #at)) } else { quote!(Offer::NONE) }
    }

    fn has_function(&mut self, state: StateId) -> bool {
        if self.calls[state.index()].is_none() {
            self.calls[state.index()] =
                Some(!state.stops() && self.write_function(state).is_some());
        }
        self.calls[state.index()] == Some(true)
    }

    fn write_function(&mut self, state: StateId) -> Option<()> {
        let dfa = part(&self.plan.dfa, state, self.states_left.min(limits::BRANCH_CODE_STATES))?;
        let action = |label: Label| {
            let rule = number(label.0 as usize);
            if label == Label::NONE { TokenStream::new() } else { quote!(*rule = #rule;) }
        };
        let automaton = Automaton {
            dfa: &dfa,
            alphabet: self.plan.machine.alphabet(),
            text: self.plan.text,
            action: &action,
            may_stop_early: false,
            origin: Origin::Anywhere,
        };
        let body = automaton.code(limits::BRANCH_CODE_STATES)?;
        self.states_left -= dfa.live_states();
        let is_small = dfa.live_states() <= INLINED_STATES;
        let inline = if is_small { quote!(always) } else { quote!(never) };
        let run = self.plan.dfa.run_bytes(state, automaton.alphabet, automaton.text);
        let is_varied = run.len() >= VARIED_RUN && run.word_accelerator().is_none();
        let first_run = (is_varied && run.intersection(ByteSet::HIGH).is_empty()).then(|| {
            let run = constant("RUN", &runs::table(run));
            quote!(let at = { #run run_end(RUN, text, at) };)
        });
        let function = format_ident!("from{}", state.0);
        self.items.extend(quote! {
            #[inline(#inline)]
            fn #function(text: &[u8], at: usize) -> Offer {
                #[inline(always)]
                fn walk(text: &[u8], mut at: usize, rule: &mut u16) -> Attempt { #body }
                #first_run
                let mut rule = 0;
                let end = walk(text, at, &mut rule);
                Offer::of_walk(at, rule, end)
            }
        });
        Some(())
    }
}

/// `usual`, except after the text that leads to a start that `is_other`, where `other` gives the code.
fn by_context(
    plan: &LexerPlan,
    usual: TokenStream,
    is_other: &dyn Fn(StateId) -> bool,
    other: &mut dyn FnMut(StateId) -> TokenStream,
) -> TokenStream {
    let (starts, mut arms) = (plan.dfa.starts, TokenStream::new());
    for (index, &start) in starts.iter().enumerate() {
        if is_other(start) && !starts[..index].contains(&start) {
            let contexts =
                (0..starts.len()).filter(|&context| starts[context] == start).map(number);
            let code = other(start);
            arms.extend(quote!(#(#contexts)|* => #code,));
        }
    }
    if arms.is_empty() {
        return usual;
    }
    quote!(match ALPHABET.before(text, at) as u8 { #arms _ => #usual })
}

/// The arms of a `match` on a byte, with each expression written once.
#[derive(Default)]
struct Arms(Vec<(String, TokenStream, Vec<u8>)>);

impl Arms {
    fn add(&mut self, byte: u8, code: TokenStream) {
        let text = code.to_string();
        match self.0.iter_mut().find(|arm| arm.0 == text) {
            Some((.., bytes)) => bytes.push(byte),
            None => self.0.push((text, code, vec![byte])),
        }
    }

    fn tokens(&self) -> TokenStream {
        // rustc tests ranges one after another, and makes a jump table of single values only.
        self.0.iter().map(|(_, code, bytes)| quote!(#(#bytes)|* => #code,)).collect()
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
    Some(Dfa { edges, starts: [start; 7], entries: Vec::new(), built_states: done, ..*dfa })
}
