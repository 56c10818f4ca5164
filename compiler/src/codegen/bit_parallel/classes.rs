//! The masks that are made from the text, one for each class.

use prex_automata::bit_parallel::{BitParallel, Class, ClassIndex, Lookup, Test};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::codegen::literal::{bytes, number};

/// The variable that holds the mask of `class`.
pub(super) fn variable(class: ClassIndex) -> Ident {
    format_ident!("__c{}", class.0)
}

/// Statements that make each of those variables, and return if the text is refused.
pub(super) fn statements(plan: &BitParallel) -> TokenStream {
    let (mut code, mut corrections) = (TokenStream::new(), TokenStream::new());
    for (index, class) in plan.classes.iter().enumerate() {
        let (name, mask) = (variable(ClassIndex(index)), mask(class, quote!(__block)));
        code.extend([quote!(let mut #name = #mask;)]);
        if let Some(set) = plan.lookups.iter().position(|lookup| lookup.0 == class.kinds) {
            let set = number(set);
            corrections.extend([quote!(#name = #name.xor(__found[#set]);)]);
        }
    }
    if !plan.lookups.is_empty() {
        let (leads, count) = (bytes(&plan.leads), number(plan.lookups.len()));
        let lookups = plan.lookups.iter().map(|(kinds, set)| lookup(Lookup::of(*kinds, set)));
        code.extend([quote! {
            let __leads = __block.leads(#leads);
            const LOOKUPS: &[Lookup; #count] = &[#(#lookups),*];
            if __leads.any() {
                let Some(__found) = __leads.look_up(text, LOOKUPS) else { return Answer::UNKNOWN };
                #corrections
            }
        }]);
    }
    if !plan.refused.is_empty() {
        let refused = plan.refused.iter().map(|&class| variable(class));
        code.extend([quote!(if Mask::EMPTY #(.or(#refused))*.any() { return Answer::UNKNOWN; })]);
    }
    code
}

fn lookup(lookup: Lookup) -> TokenStream {
    match lookup {
        Lookup::Bitmap { places, words } => {
            let (places, words) = (bytes(&places), bytes(words.as_flattened()));
            quote!(Lookup::Bitmap(#places, words(#words)))
        }
        Lookup::Kinds(kinds) => {
            let kinds = Literal::u64_unsuffixed(kinds);
            quote!(Lookup::Kinds(#kinds, common_kind))
        }
    }
}

/// An expression for the mask of `class` in `block`.
pub(super) fn mask(class: &Class, block: TokenStream) -> TokenStream {
    let byte = Literal::u8_unsuffixed;
    let (method, arguments) = match class.test {
        _ if class.bytes.is_empty() => return quote!(Mask::EMPTY),
        Test::Byte(fold, value) => (quote!(byte), vec![byte(fold), byte(value)]),
        Test::Range(first, last) => (quote!(range), vec![byte(first), byte(last)]),
        Test::Listed(table) => (quote!(listed), vec![bytes(&table)]),
        Test::Ascii(table) => (quote!(ascii), vec![bytes(&table)]),
    };
    let mask = quote!(#block.#method(#(#arguments),*));
    if class.negated { quote!(Mask::ALL.without(#mask)) } else { mask }
}
