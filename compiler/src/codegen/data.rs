//! Tables as constant expressions.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::alphabet::Alphabet;
use crate::dfa::Skip;
use crate::tables::{AlphabetTable, DfaTable, NfaTable, Scratch, TaggedTable, UnanchoredTable};

/// A number whose type the context gives.
pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// A byte string.
pub fn bytes(bytes: &[u8]) -> Literal {
    Literal::byte_string(bytes)
}

/// `Some(value)` or `None`.
pub fn option(value: Option<TokenStream>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}

/// A byte string viewed as words.
pub fn words(table: &[u8]) -> TokenStream {
    if table.is_empty() {
        return quote!(&[]);
    }
    let table = bytes(table);
    quote!(words(#table))
}

/// The item `ALPHABET`, to which the other tables refer.
pub fn alphabet(alphabet: &Alphabet) -> TokenStream {
    let table = AlphabetTable::new(alphabet);
    let mut items = TokenStream::new();
    if table.kind_classes.is_some() || table.kind_is_word.is_some() {
        let (near, pages, ranges) = (bytes(&table.near), words(&table.pages), words(&table.ranges));
        items = quote!(const WIDE: &Wide = &Wide { near: #near, pages: #pages, ranges: #ranges };);
    }
    let wide =
        option(table.kind_classes.as_deref().map(words).map(|classes| quote!((WIDE, #classes))));
    let word =
        option(table.kind_is_word.as_deref().map(bytes).map(|is_word| quote!((WIDE, #is_word))));
    let classes = bytes(&table.bytes);
    items.extend(quote!(const ALPHABET: &Alphabet = &Alphabet { bytes: #classes, wide: #wide, word: #word };));
    items
}

/// A `Skip`.
pub fn skip(skip: &Skip) -> TokenStream {
    let mut ranges = [0; 8];
    for (index, &(first, last)) in skip.ranges.iter().enumerate() {
        (ranges[2 * index], ranges[2 * index + 1]) = (first, last);
    }
    let (ranges, count, stop_inside) =
        (bytes(&ranges), number(skip.ranges.len()), skip.stop_inside);
    quote!(Skip { ranges: *#ranges, count: #count, stop_inside: #stop_inside })
}

fn skips(skips: &[Skip]) -> TokenStream {
    let skips = skips.iter().map(skip);
    quote!(&[#(#skips),*])
}

fn starts(starts: [u16; 7]) -> TokenStream {
    let each = starts.map(Literal::u16_unsuffixed);
    match &each[0] {
        only if starts == [starts[0]; 7] => quote!([#only; 7]),
        _ => quote!([#(#each),*]),
    }
}

/// A `&'static Unanchored`.
pub fn unanchored(table: &UnanchoredTable) -> TokenStream {
    let (end_class, first_plain) = (number(table.end_class), number(table.first_plain));
    let (edges, starts, skips) = (words(&table.edges), starts(table.starts), skips(&table.skips));
    quote!(&Unanchored {
        alphabet: ALPHABET,
        end_class: #end_class,
        edges: #edges,
        starts: #starts,
        first_plain: #first_plain,
        skips: #skips,
    })
}

/// A `&'static Dfa`.
pub fn dfa(table: &DfaTable) -> TokenStream {
    let (stride, edges, looks_behind) =
        (number(table.stride), words(&table.edges), table.looks_behind);
    let (starts, skips) = (starts(table.starts), skips(&table.skips));
    quote!(&Dfa {
        alphabet: ALPHABET,
        stride: #stride,
        edges: #edges,
        starts: #starts,
        looks_behind: #looks_behind,
        skips: #skips,
    })
}

/// A `&'static Tagged`.
pub fn tagged(table: &TaggedTable) -> TokenStream {
    let (dfa, labels, moves) = (dfa(&table.dfa), words(&table.labels), words(&table.moves));
    let registers = number(table.registers);
    quote!(&Tagged { dfa: #dfa, labels: #labels, moves: #moves, registers: #registers })
}

/// A `&'static Nfa`.
pub fn nfa(table: &NfaTable) -> TokenStream {
    let provider = |size: Scratch| {
        let [words, offsets, on_stack] =
            [size.words, size.offsets, size.offsets_on_stack].map(number);
        quote!(Provider::Sized(sized::<#words, #offsets, #on_stack>))
    };
    let (nodes, bits) = (words(&table.nodes), bytes(&table.bits));
    let [start, threads, forks, marks, depth] =
        [table.start as usize, table.threads, table.forks, table.marks, table.depth].map(number);
    let (span_scratch, group_scratch) =
        (provider(table.span_scratch), provider(table.group_scratch));
    quote!(&Nfa {
        alphabet: ALPHABET,
        nodes: #nodes,
        bits: #bits,
        start: #start,
        threads: #threads,
        forks: #forks,
        marks: #marks,
        depth: #depth,
        span_scratch: #span_scratch,
        group_scratch: #group_scratch,
    })
}
