//! Testing whether a byte is in a set, as cheaply as the set allows.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::literal::{bytes, number};
use prex_automata::expr::ByteSet;

/// Writes tests, and collects the sets that need a table: eight share the 256 bytes of one.
#[derive(Default)]
pub(super) struct ByteTests {
    tabled: Vec<ByteSet>,
}

impl ByteTests {
    /// An expression that is true if `byte`, a place or a variable, is in `set`.
    pub fn test(&mut self, set: ByteSet, byte: &TokenStream) -> TokenStream {
        let literal = Literal::byte_character;
        match (&set.ranges()[..], &ByteSet::ALL.minus(set).ranges()[..]) {
            (_, []) => return quote!(true),
            (&[(only, last)], _) | (_, &[(only, last)])
                if only == last && matches!(set.len(), 1 | 255) =>
            {
                let only = literal(only);
                return if set.len() == 1 {
                    quote!(#byte == #only)
                } else {
                    quote!(#byte != #only)
                };
            }
            (&[(first, last)], _) => {
                let (first, last) = (literal(first), literal(last));
                return quote!(within(#byte, #first, #last));
            }
            (&[(upper, upper_last), (lower, lower_last)], _)
                if upper | 0x20 == lower
                    && upper_last | 0x20 == lower_last
                    && upper >> 5 == upper_last >> 5 =>
            {
                let (first, last) = (literal(lower), literal(lower_last));
                return quote!(within(#byte | 0x20, #first, #last));
            }
            _ => {}
        }
        let index = self.tabled.iter().position(|&known| known == set).unwrap_or_else(|| {
            self.tabled.push(set);
            self.tabled.len() - 1
        });
        let (table, bit) = (number(index / 8), number(1 << (index % 8)));
        quote!(marked(SETS[#table], #byte, #bit))
    }

    /// The item `SETS`, if a test uses it.
    pub fn tables(&self) -> Option<TokenStream> {
        let tables: Vec<Literal> = (self.tabled.chunks(8))
            .map(|sets| {
                let mut table = [0; 256];
                for (bit, set) in sets.iter().enumerate() {
                    set.bytes().into_iter().for_each(|byte| table[byte as usize] |= 1 << bit);
                }
                bytes(&table)
            })
            .collect();
        let count = number(tables.len());
        (!tables.is_empty()).then(|| quote!(const SETS: [&[u8; 256]; #count] = [#(#tables),*];))
    }
}
