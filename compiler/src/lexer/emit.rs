//! A lexer's rules as tokens.

use proc_macro2::TokenStream;
use quote::quote;

use super::{LexerPlan, code};
use crate::codegen::Form;
use crate::codegen::data::{self, bytes, option, words};
use crate::options::Text;
use crate::tables::{DfaTable, NfaTable};

impl LexerPlan {
    /// The DFA's tables, and its labels.
    pub(super) fn tables(&self) -> (DfaTable, Vec<u8>) {
        let table = DfaTable::new(&self.dfa, self.machine.alphabet(), Text::Str);
        let labels = table.labels(&self.dfa, &Vec::from_iter(0..=self.rules));
        (table, labels)
    }

    /// For each byte, whether it is blank, if any is.
    pub(super) fn blank_table(&self) -> Option<Vec<u8>> {
        let table = (0..=255).map(|byte| self.blanks.contains(byte) as u8);
        (!self.blanks.is_empty()).then(|| table.collect())
    }

    /// A block that moves `scanner` on, and gives an `Option<Lexeme>`. `runtime` is the path of
    /// that crate.
    pub fn emit(&self, runtime: &TokenStream, scanner: &TokenStream, form: Form) -> TokenStream {
        let (alphabet, (table, labels)) = (self.machine.alphabet(), self.tables());
        let loose = self.loose.iter().map(|(rule, nfa)| {
            let nfa = data::nfa(&NfaTable::new(nfa, alphabet, 0));
            quote!((#rule, #nfa))
        });
        let blanks = option(self.blank_table().map(|table| {
            let table = bytes(&table);
            quote!(#table)
        }));
        let (mut items, dfa, labels) =
            (data::alphabet(alphabet), data::dfa(&table), words(&labels));
        let mut step = quote!(Scanner::step(#scanner, RULES));
        if form == Form::Code {
            items.extend(code::functions(&self.dfa, alphabet, self.blanks));
            step = quote!(step(#scanner));
        }
        quote!({
            use #runtime::emitted::*;
            #items
            const RULES: &Rules =
                &Rules { dfa: #dfa, labels: #labels, loose: &[#(#loose),*], blanks: #blanks };
            let rule = #step;
            Scanner::lexeme(#scanner, rule)
        })
    }
}
