//! The functions of a lexer.

use prex_automata::alphabet::ClassId;
use prex_automata::dfa::{Label, StateId};
use prex_automata::lexer::code::{Call, LexerCode, Opening, WalkFunction, WordFunction};
use prex_automata::lexer::{AtHighByte, LexerPlan};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::literal::{constant, number};
use super::writer;

/// The function `step`, which does what `Scanner::step` does, and those that it calls.
///
/// It is inlined where tokens are read, so it holds only the blanks and the operators.
pub(super) fn functions(plan: &LexerPlan) -> TokenStream {
    let code = LexerCode::new(plan);
    let (mut items, mut blanks, mut offer) = (TokenStream::new(), None, quote!(choose(text, at)));
    if let Some(table) = &code.blanks {
        let run = constant("BLANKS", table);
        items.extend([quote! {
            #[inline(never)]
            fn blanks_end(text: &[u8], at: usize) -> usize { #run run_end(BLANKS, text, at) }
        }]);
        blanks = Some(quote!(let at = gap_end(RULES, text, at, blanks_end);));
    }
    items.extend(code.words.iter().enumerate().map(|(index, function)| word(index, function)));
    items.extend(code.walks.iter().map(walk));
    items.extend(code.wides.iter().map(|(start, arms)| wide(*start, arms)));
    if let Some(table) = &code.operators {
        items.extend([constant("OPERATORS", table)]);
        offer =
            quote!(match operator(OPERATORS, text, at) { Some(offer) => offer, None => #offer });
    }
    // rustc tests ranges one after another, and makes a jump table of single values only.
    let arms = code.by_first_byte.iter().map(|(bytes, reader)| {
        let reader = opening(reader);
        quote!(#(#bytes)|* => #reader,)
    });
    let beyond_ascii = code.beyond_ascii.iter().map(opening);
    quote! {
        const ALPHABET: &AlphabetTable = RULES.dfa.alphabet;
        #items
        #[inline(never)]
        fn choose(text: &[u8], at: usize) -> Offer {
            if at < text.len() {
                match text[at] { #(#arms)* #(0x80.. => #beyond_ascii,)* _ => Offer::NONE }
            } else {
                Offer::NONE
            }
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

/// An expression for the `Offer` at `at`.
fn opening(opening: &Opening) -> TokenStream {
    let usual = call(opening.usual, quote!(at + 1));
    if opening.others.is_empty() {
        return usual;
    }
    let arms = opening.others.iter().map(|(contexts, other)| {
        let (contexts, other) =
            (contexts.iter().copied().map(number), call(*other, quote!(at + 1)));
        quote!(#(#contexts)|* => #other,)
    });
    quote!(match ALPHABET.before(text, at) as u8 { #(#arms)* _ => #usual })
}

/// An expression for the `Offer` of the token at `at`. A walk takes it up at the offset `read`.
fn call(call: Call, read: TokenStream) -> TokenStream {
    let (function, at) = match call {
        Call::Tables => return quote!(Offer::NONE),
        Call::Word(index) => (word_name(index), quote!(at)),
        Call::Walk(state) => (walk_name(state), read),
        Call::Wide(start) => (wide_name(start), quote!(at)),
    };
    quote!(#function(text, #at))
}

fn word_name(index: usize) -> Ident {
    format_ident!("word{index}")
}

fn walk_name(state: StateId) -> Ident {
    format_ident!("from{}", state.0)
}

fn wide_name(start: StateId) -> Ident {
    format_ident!("wide_from{}", start.0)
}

fn word(index: usize, function: &WordFunction) -> TokenStream {
    let (name, words) = (word_name(index), &function.words);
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
        AtHighByte::GoesOn { except, .. } => {
            let call = call(function.at_high_byte, quote!(end));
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
    let lone = function.expects_one_byte.then(
        || quote!(if ends_run(RUN, text, at + 1) { return Offer { rule: #usual, end: at + 1 }; }),
    );
    quote! {
        #[inline(always)]
        fn #name(text: &[u8], at: usize) -> Offer {
            #run
            #lone
            let end = run_end(RUN, text, at + 1);
            let rule = #rule;
            #check
            Offer { rule, end }
        }
    }
}

fn walk(function: &WalkFunction) -> TokenStream {
    let action = |label: Label| {
        let rule = number(label.0 as usize);
        if label == Label::NONE { TokenStream::new() } else { quote!(*rule = #rule;) }
    };
    let (name, body) =
        (walk_name(function.state), writer::print(&function.routine, &action, false));
    let inline = if function.is_inlined { quote!(always) } else { quote!(never) };
    let first_run = function.first_run.iter().map(|run| constant("RUN", run));
    quote! {
        #[inline(#inline)]
        fn #name(text: &[u8], at: usize) -> Offer {
            #[inline(always)]
            fn walk(text: &[u8], mut at: usize, rule: &mut u16) -> Attempt { #body }
            #(let at = { #first_run run_end(RUN, text, at) };)*
            let mut rule = 0;
            let end = walk(text, at, &mut rule);
            Offer::of_walk(at, rule, end)
        }
    }
}

fn wide(start: StateId, arms: &[(ClassId, StateId)]) -> TokenStream {
    let name = wide_name(start);
    let arms = arms.iter().map(|&(class, target)| {
        let (class, call) = (number(class.0 as usize), call(Call::Walk(target), quote!(at + len)));
        quote!(#class => #call,)
    });
    quote! {
        #[inline(never)]
        fn #name(text: &[u8], at: usize) -> Offer {
            let (class, len) = ALPHABET.read_wide(text, at);
            match class.0 { #(#arms)* _ => Offer::NONE }
        }
    }
}
