//! `#[derive(Lexer)]`, in two stages: the derive writes the `impl`s, and leaves the rules to a macro
//! that is told which form the build wants.

use prex_automata::lexer::{LexerPlan, Rule};
use prex_compiler::codegen;
use prex_compiler::codegen::literal::number;
use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Error, Result};

use crate::arguments::{Arguments, Prex};
use crate::item::{Attribute, Body, Filling, Item, Variant, lint_levels, unraw};
use crate::parts::Invocation;
use crate::pattern::{Reading, Source};
use crate::warning::LintLevels;
use crate::written::Written;
use crate::{options, report};

/// The attributes that hold a rule.
const KINDS: [&str; 3] = ["skip", "token", "regex"];

pub(crate) fn derive(input: TokenStream) -> Result<TokenStream> {
    let item = Item::read(input)?;
    // The impls stand even after an error, so that no second one follows from their uses.
    let prex = item.prex().unwrap_or_else(|_| Prex(quote!(::prex)));
    let mut bounds = TokenStream::new();
    let body = next_token(&item, &mut bounds).unwrap_or_else(Error::into_compile_error);

    let (runtime, ty, predicates) = (prex.runtime(), item.ty(), &item.predicates);
    let parameters = item.parameters.iter().map(|parameter| &parameter.declaration);
    let parameters = quote!(#(#parameters),*);
    Ok(quote! {
        #[automatically_derived]
        impl<'__text, #parameters> #runtime::lexer::Lexer<'__text> for #ty
        where #bounds #predicates
        {
            #[inline]
            fn next_token(
                __scanner: &mut #runtime::lexer::Scanner<'__text>,
            ) -> #runtime::lexer::Next<Self> {
                #body
            }
        }

        impl<#parameters> #ty where #predicates {
            /// The tokens of a text, each with its range of bytes.
            #[inline]
            pub fn lex<'__text>(
                __text: &'__text #runtime::emitted::str,
            ) -> #runtime::lexer::Tokens<'__text, Self>
            where #bounds
            {
                <Self as #runtime::lexer::Lexer<'__text>>::lex(__text)
            }
        }
    })
}

/// The body of `next_token`. What its fields need is added to `bounds`.
fn next_token(item: &Item, bounds: &mut TokenStream) -> Result<TokenStream> {
    let prex = item.prex()?;
    let Body::Enum(variants) = &item.body else {
        let message = "`Lexer` can only be derived for an enum, with a variant for each token";
        return Err(Error::new(item.name.span(), message));
    };
    let (mut rules, mut arms, mut units) = (TokenStream::new(), TokenStream::new(), Vec::new());
    let mut count = 0;
    let mut add = |attribute: &Attribute, owner: &str, beside: &[Attribute]| -> Result<Literal> {
        count += 1;
        let (kind, input) = (&attribute.name, attribute.input()?);
        let levels = lint_levels(&[&item.attributes, beside]);
        rules.extend(quote!(#kind, #owner, [#levels], (#input),));
        Ok(number(count))
    };
    for attribute in &item.attributes {
        if attribute.name == "skip" {
            let rule = add(attribute, "", &[])?;
            arms.extend(quote!(#rule => continue,));
        } else if is_rule(attribute) {
            return Err(misplaced(attribute, "a variant"));
        }
    }
    for variant in variants {
        let name = &unraw(&variant.name);
        for attribute in &variant.attributes {
            if attribute.name == "skip" || attribute.name == "prex" {
                return Err(misplaced(attribute, "the enum"));
            } else if is_rule(attribute) {
                let rule = add(attribute, name, &variant.attributes)?;
                match construction(item, variant, name, bounds)? {
                    Some(token) => arms.extend(quote!(#rule => #token,)),
                    None => units.push((rule, &variant.name)),
                }
            }
        }
        for field in &variant.fields {
            if let Some(attribute) = field.attributes.iter().find(|one| is_rule(one)) {
                return Err(misplaced(attribute, "the enum or a variant, not on a field"));
            }
        }
    }
    if !variants.iter().any(|variant| variant.attributes.iter().any(is_rule)) {
        let message = "no variant has a rule\nhint: add `#[token(\"…\")]` or `#[regex(\"…\")]`";
        return Err(Error::new(item.name.span(), message));
    }
    // Variants without fields share an arm, where their `match` becomes a lookup and not a jump.
    let others = match units.split_last() {
        None => quote!(_ => __lexeme.unmatched()),
        Some(((_, last), rest)) => {
            let rest = rest.iter().map(|(rule, name)| quote!(#rule => Self::#name {},));
            quote! {
                0 => __lexeme.unmatched(),
                _ => __lexeme.token(match __lexeme.rule { #(#rest)* _ => Self::#last {} }),
            }
        }
    };
    let advance = prex.call("lexer_rules", &quote!(__scanner, #rules));
    Ok(quote! {
        loop {
            let __lexeme = #advance?;
            return match __lexeme.rule { #arms #others };
        }
    })
}

fn is_rule(attribute: &Attribute) -> bool {
    KINDS.iter().any(|kind| attribute.name == kind)
}

fn misplaced(attribute: &Attribute, place: &str) -> Error {
    Error::new(attribute.name.span(), format!("`#[{}]` belongs on {place}", attribute.name))
}

/// The expression that makes `variant` of `__lexeme`, if it has a field.
fn construction(
    item: &Item,
    variant: &Variant,
    name: &str,
    bounds: &mut TokenStream,
) -> Result<Option<TokenStream>> {
    let path = &variant.name;
    let field = match &variant.fields[..] {
        [] => return Ok(None),
        [field] => field,
        [_, second, ..] => {
            let message = "a token has at most one field, which is made from its whole text\n\
                hint: put the parts in a type that implements `FromStr`";
            return Err(Error::new(second.span(), message));
        }
    };
    let member = field.name.as_ref().map_or_else(|| quote!(0), |name| quote!(#name));
    let refusal = |why| Error::new(field.span(), format!("the field of `{name}` {why}"));
    let (filling, bound) = item.filling(&field.ty).map_err(refusal)?;
    bounds.extend(bound);
    let (span, ty) = (field.output_span(), &field.ty);
    // Without the `*`, a method of a blanket trait in the user's scope would be found first.
    Ok(Some(match filling {
        Filling::Borrowed => quote_spanned! {span=>
            __lexeme.token(Self::#path { #member: (*__scanner).slice(__lexeme) })
        },
        Filling::Parsed => quote_spanned! {span=>
            (*__scanner).parse::<#(#ty)*, Self>(__lexeme, &#name, |__value| Self::#path { #member: __value })
        },
    }))
}

/// The second stage: a block that moves the scanner on.
pub(crate) fn rules(invocation: &Invocation) -> Result<TokenStream> {
    let mut arguments = invocation.arguments();
    let (prex, text) = (arguments.prex()?, arguments.text()?);
    let form = arguments.form()?;
    let (runtime, scanner) = (prex.runtime(), arguments.expect("the scanner")?.stream());
    let mut compile = || {
        let (mut sources, mut roles) = (Vec::new(), Vec::new());
        while arguments.is_before_options() {
            let kind = KINDS[arguments.word(&KINDS)?];
            let owner = Written::read(&arguments.expect("a name")?)?.text;
            let (levels, mut own) = (arguments.group()?, Arguments::new(arguments.group()?));
            let written = Written::read(&own.expect("a string")?)?;
            let name = match kind {
                "skip" => format!("the skip rule `{}`", written.text),
                _ => format!("`{owner}`"),
            };
            let mut source = Source::new(written, options::read(own, text)?);
            source.levels = LintLevels(levels);
            if kind == "token" {
                source.reading = Reading::Literal;
            }
            sources.push(source);
            roles.push((name, kind == "skip"));
        }
        if let Some(fetch) = invocation.insert_parts(&mut sources)? {
            return Ok(fetch);
        }
        let mut rules = Vec::new();
        for (source, (name, skipped)) in sources.iter_mut().zip(roles) {
            let rule = Rule::new(name, source.parse()?.expr, &source.options);
            let mut rule = rule.map_err(|error| source.report(&error))?;
            rule.skipped = skipped;
            rules.push(rule);
        }
        let plan =
            LexerPlan::new(&rules).map_err(|fault| sources[fault.index].report(&fault.error))?;
        Ok(Source::with_items(&sources, codegen::lexer(&plan, &runtime, &scanner, form)))
    };
    Ok(compile().unwrap_or_else(|error| {
        report::stub(error, &quote!(#runtime::emitted::Option<#runtime::lexer::Lexeme>))
    }))
}
