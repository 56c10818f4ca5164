//! `#[derive(Lexer)]`, in two stages: the derive writes the `impl`s, and leaves the patterns to
//! macros that are told which form the build wants. Callbacks stay in the first stage, so none of
//! the names that the automata's code imports can reach them.

mod arm;
mod attribute;
mod logos;
pub(crate) mod patterns;
mod settings;

use prex_automata::options::Text;
use prex_compiler::codegen::literal::{bytes, number};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Error, Result};

use self::arm::{Arm, Arms};
use self::attribute::{Rule, RuleAttribute};
use self::settings::Settings;
use crate::item::{Attribute, Body, Item, lint_levels};

/// A call for each token costs up to a third of a lexer's speed. With more rules than this that have
/// code of their own, a copy wherever tokens are read would cost more.
const INLINED_ARMS: usize = 20;

pub(crate) fn derive(input: TokenStream) -> Result<TokenStream> {
    let item = Item::read(input)?;
    // The impls stand even after an error, so that no second one follows from their uses.
    let (settings, fault) = Settings::read(&item);
    let mut bounds = TokenStream::new();
    let body = fault.map_or_else(|| next_token(&item, &settings, &mut bounds), Err);
    let (body, arms) = body.unwrap_or_else(|error| (error.into_compile_error(), 0));
    let inline = if arms <= INLINED_ARMS { quote!(#[inline(always)]) } else { quote!(#[inline]) };

    let (runtime, ty, predicates) = (settings.prex.runtime(), item.ty(), &item.predicates);
    let parameters = item.parameters.iter().map(|parameter| &parameter.declaration);
    let parameters = quote!(#(#parameters),*);
    let (types, constructors) = (types(&settings), constructors(&settings, &bounds));
    let warnings = logos::warnings(&item, &settings);
    Ok(quote_spanned! {Span::mixed_site()=>
        #warnings

        #[automatically_derived]
        impl<#parameters> #runtime::lexer::TokenType for #ty where #predicates { #types }

        #[automatically_derived]
        impl<'__text, #parameters> #runtime::lexer::AnyLexer<'__text> for #ty
        where #bounds #predicates
        {
            #inline
            fn next_token(
                __tokens: &mut #runtime::lexer::Tokens<'__text, Self>,
            ) -> #runtime::lexer::Next<Self> {
                #body
            }
        }

        impl<#parameters> #ty where #predicates { #constructors }
    })
}

/// The type of the text.
fn text_type(settings: &Settings) -> TokenStream {
    let runtime = settings.prex.runtime();
    match settings.text {
        Text::Str => quote!(#runtime::emitted::str),
        Text::Bytes => quote!([#runtime::emitted::u8]),
    }
}

/// The items of `TokenType`.
fn types(settings: &Settings) -> TokenStream {
    let (runtime, text) = (settings.prex.runtime(), text_type(settings));
    let extras = settings.extras.as_ref().map_or_else(|| quote!(()), |ty| quote!(#(#ty)*));
    let (error, conversion) = match &settings.error {
        None => (quote!(#runtime::lexer::LexError), quote!(__error)),
        Some(ty) => {
            let span = Span::call_site().located_at(ty[0].span());
            let choice = quote!(#runtime::lexer::MakeError::<#(#ty)*>::NEW);
            let make = quote_spanned!(span=> let __make = #choice; __make.prex_error(__error));
            (quote!(#(#ty)*), make)
        }
    };
    quote! {
        type LexerText = #text;
        type LexerExtras = #extras;
        type LexerError = #error;

        #[inline]
        fn lexer_error(__error: #runtime::lexer::LexError) -> #error { #conversion }
    }
}

/// `lex`, and if there are extras, `lex_with`.
fn constructors(settings: &Settings, bounds: &TokenStream) -> TokenStream {
    let (runtime, text) = (settings.prex.runtime(), text_type(settings));
    let tokens = quote!(#runtime::lexer::Tokens);
    let (mut has_default, mut lex_with) = (None, None);
    if let Some(extras) = &settings.extras {
        // Under `for`, a bound that does not hold is an error only where `lex` is called.
        has_default = Some(quote!(for<'__any> #(#extras)*: ::core::default::Default,));
        lex_with = Some(quote! {
            /// The tokens of a text, with the extras that the lexer starts from.
            #[inline]
            pub fn lex_with<'__text>(
                __text: &'__text #text,
                __extras: #(#extras)*,
            ) -> #tokens<'__text, Self>
            where #bounds
            {
                #tokens::new(__text, __extras)
            }
        });
    }
    quote! {
        /// The tokens of a text, each with its range of bytes.
        #[inline]
        pub fn lex<'__text>(__text: &'__text #text) -> #tokens<'__text, Self>
        where #bounds #has_default
        {
            #tokens::new(__text, ::core::default::Default::default())
        }

        #lex_with
    }
}

/// The body of `next_token`, and how many rules have code of their own in it. What its fields and
/// callbacks need is added to `bounds`.
fn next_token(
    item: &Item,
    settings: &Settings,
    bounds: &mut TokenStream,
) -> Result<(TokenStream, usize)> {
    let written = rules(item, settings.text)?;
    logos::refuse_subpatterns(item, &written)?;
    // The automata know only that the earlier rule wins a tie.
    let mut rules: Vec<Rule> = Vec::new();
    for rule in written {
        rules.insert(rules.partition_point(|earlier| earlier.priority >= rule.priority), rule);
    }
    if rules.iter().any(|rule| rule.callback.is_some())
        && let Some(first) = item.parameters.iter().find(|parameter| parameter.is_lifetime)
    {
        // A callback names one lifetime for both, as in `&mut Tokens<'a, Token<'a>>`.
        let lifetime = &first.name;
        bounds.extend(quote!('__text: #lifetime, #lifetime: '__text,));
    }
    let (mut patterns, mut arms, mut units) = (TokenStream::new(), TokenStream::new(), Vec::new());
    let mut writer = Arms { item, settings, bounds };
    for (index, rule) in rules.iter().enumerate() {
        let ((arm, role), number) = (writer.arm(rule)?, number(index + 1));
        match arm {
            Arm::Unit(name) => units.push((index + 1, name)),
            Arm::Code { attributes, code } => arms.extend(quote!(#attributes #number => #code,)),
        }
        let levels = lint_levels(&[&item.attributes, rule.attributes()]);
        patterns.extend(patterns::entry(rule, role, &levels));
    }
    let (runtime, span) = (settings.prex.runtime(), Span::mixed_site());
    let field = quote!(#runtime::lexer::field);
    let with_code = rules.len() - units.len();
    // Asked first and apart, the `match` on variants without fields is a lookup and not a jump.
    let units = units.split_last().map(|((_, last), rest)| {
        let mut is_unit = vec![0; rules.len() + 1];
        units.iter().for_each(|&(number, _)| is_unit[number] = 1);
        let is_unit = bytes(&is_unit);
        let (numbers, names) = (rest.iter().map(|one| number(one.0)), rest.iter().map(|one| one.1));
        quote_spanned! {span=>
            if #field::is_unit(#is_unit, __rule) {
                let __token = match __rule { #(#numbers => Self::#names {},)* _ => Self::#last {} };
                return #field::token(#runtime::lexer::Scanner::last(__scanner, __rule), __token);
            }
        }
    });
    let step = settings.prex.call("lexer_rules", settings.text, &patterns);
    let body = quote_spanned! {span=>
        let __step = #step;
        loop {
            let (__scanner, __text) = #runtime::lexer::parts::<Self>(__tokens);
            let __rule = __step(__scanner, __text);
            #units
            let __lexeme = #runtime::lexer::Scanner::lexeme(__scanner, __rule)?;
            match __lexeme.rule { #arms _ => return #field::unmatched(__lexeme) }
        }
    };
    Ok((body, with_code))
}

/// The rules of `item`, as they are written.
fn rules(item: &Item, text: Text) -> Result<Vec<Rule<'_>>> {
    let Body::Enum(variants) = &item.body else {
        let message = "`Lexer` can only be derived for an enum, with a variant for each token";
        return Err(Error::new(item.name.span(), message));
    };
    let mut rules = Vec::new();
    for attribute in &item.attributes {
        match RuleAttribute::of(attribute) {
            Some(RuleAttribute::Skip) => {
                rules.push(Rule::read(RuleAttribute::Skip, attribute, None, text)?)
            }
            Some(_) => return Err(misplaced(attribute, "a variant")),
            None => {}
        }
    }
    for variant in variants {
        for attribute in &variant.attributes {
            if attribute.name == "skip" || attribute.name == "prex" {
                return Err(misplaced(attribute, "the enum"));
            } else if let Some(kind) = RuleAttribute::of(attribute) {
                rules.push(Rule::read(kind, attribute, Some(variant), text)?);
            }
        }
        for field in &variant.fields {
            if let Some(attribute) =
                field.attributes.iter().find(|one| RuleAttribute::of(one).is_some())
            {
                return Err(misplaced(attribute, "the enum or a variant, not on a field"));
            }
        }
    }
    if rules.iter().all(|rule| rule.variant.is_none() && rule.callback.is_none()) {
        let message = "no variant has a rule\nhint: add `#[token(\"…\")]` or `#[regex(\"…\")]`";
        return Err(Error::new(item.name.span(), message));
    }
    Ok(rules)
}

fn misplaced(attribute: &Attribute, place: &str) -> Error {
    Error::new(attribute.name.span(), format!("`#[{}]` belongs on {place}", attribute.name))
}
