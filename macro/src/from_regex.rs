//! `#[derive(FromRegex)]`.

use prex_automata::expr::Pattern;
use prex_automata::options::{Options, Syntax, Text};
use prex_compiler::codegen::literal::number;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::{Error, Result};

use crate::arguments::{Arguments, Prex, is_punct};
use crate::item::{Attribute, Body, Field, Filling, Item, unbracketed};
use crate::pattern::Source;
use crate::{options, report, search};

pub(crate) fn expand(input: TokenStream) -> Result<TokenStream> {
    let item = Item::read(input)?;
    let mut derive = Derive {
        item: &item,
        prex: Prex(quote!(::prex)),
        bounds: TokenStream::new(),
        attempts: TokenStream::new(),
        errors: TokenStream::new(),
    };
    match item.prex() {
        Ok(prex) => derive.prex = prex,
        Err(error) => derive.report(error),
    }
    let (name, target) = (&item.name, unraw(&item.name));
    match &item.body {
        Body::Struct(fields) => {
            let constructor =
                Constructor { name, path: quote!(Self), target: target.clone(), fields };
            derive.add(&constructor, &item.attributes);
        }
        Body::Enum(variants) => {
            derive.forbid(&item.attributes, "regex", "on each variant, not on the enum");
            for variant in variants {
                let (name, fields) = (&variant.name, &variant.fields[..]);
                let target = format!("{target}::{}", unraw(name));
                derive.forbid(&variant.attributes, "prex", "on the enum");
                let constructor = Constructor { name, path: quote!(Self::#name), target, fields };
                derive.add(&constructor, &variant.attributes);
            }
        }
        Body::Union => derive.report(Error::new(name.span(), "expected a struct or an enum")),
    }

    // The impl stands even after an error, so that no second one follows from its uses.
    let Derive { prex, bounds, mut attempts, errors, .. } = derive;
    if !errors.is_empty() {
        attempts = errors;
    }
    let (runtime, ty, predicates) = (prex.runtime(), item.ty(), &item.predicates);
    let parameters = item.parameters.iter().map(|parameter| &parameter.declaration);
    Ok(quote! {
        #[automatically_derived]
        impl<'__text, #(#parameters),*> #runtime::typed::FromRegex<'__text> for #ty
        where #predicates #bounds
        {
            fn parse(
                __text: &'__text ::core::primitive::str,
            ) -> ::core::result::Result<Self, #runtime::typed::FromRegexError> {
                #attempts
                ::core::result::Result::Err(#runtime::typed::mismatch(#target, __text))
            }
        }
    })
}

/// The parts of the impl, as they are gathered.
struct Derive<'a> {
    item: &'a Item,
    prex: Prex,
    bounds: TokenStream,
    /// For each pattern, a statement that returns if it matches.
    attempts: TokenStream,
    errors: TokenStream,
}

/// A struct or a variant.
struct Constructor<'a> {
    name: &'a Ident,
    path: TokenStream,
    /// What a run-time error calls it.
    target: String,
    fields: &'a [Field],
}

impl Derive<'_> {
    fn report(&mut self, error: Error) {
        self.errors.extend(error.into_compile_error());
    }

    fn forbid(&mut self, attributes: &[Attribute], name: &str, place: &str) {
        for attribute in attributes.iter().filter(|attribute| attribute.name == name) {
            self.report(Error::new(attribute.name.span(), format!("`#[{name}]` goes {place}")));
        }
    }

    fn add(&mut self, constructor: &Constructor<'_>, attributes: &[Attribute]) {
        let mut has_pattern = false;
        for field in constructor.fields {
            self.forbid(&field.attributes, "regex", "on the struct or the variant, not on a field");
            self.forbid(&field.attributes, "prex", "on the struct or the enum");
            has_pattern |= field.attributes.iter().any(|attribute| attribute.name == "regex");
        }
        for attribute in attributes.iter().filter(|attribute| attribute.name == "regex") {
            has_pattern = true;
            if let Err(error) = self.attempt(constructor, attribute) {
                self.report(error);
            }
        }
        if !has_pattern {
            let message =
                format!("`{}` needs a pattern: add `#[regex(\"…\")]`", constructor.target);
            self.report(Error::new(constructor.name.span(), message));
        }
    }

    fn attempt(&mut self, constructor: &Constructor<'_>, attribute: &Attribute) -> Result<()> {
        let input = attribute.input()?;
        if let Some(failure) = report::refused_string(input.clone()) {
            self.errors.extend(failure);
            return Ok(());
        }
        let mut arguments = Arguments::new(input.clone());
        let source = Source::read(&arguments.expect("a pattern")?)?;
        let options = options::read(arguments, Text::Str)?;
        let pattern = source.parse(&options)?;
        let required = pattern.required_groups();
        let mut values = TokenStream::new();
        for (position, field) in constructor.fields.iter().enumerate() {
            let value = group_of(field, position, &pattern, &options)
                .and_then(|group| self.value(constructor, position, group, required[group]));
            match value {
                Ok(value) => values.extend(value),
                Err(message) => self.report(Error::new(field.span(), message)),
            }
        }
        let (runtime, strategy) = (self.prex.runtime(), self.prex.call("whole_strategy", &input));
        let (path, slots) = (&constructor.path, search::slots(&pattern));
        self.attempts.extend(quote! {
            if let ::core::option::Option::Some(__found) =
                #runtime::typed::in_str::<#slots>(#strategy, __text)
            {
                return ::core::result::Result::Ok(#path { #values });
            }
        });
        Ok(())
    }

    /// `field: value,` for a struct expression.
    fn value(
        &mut self,
        constructor: &Constructor<'_>,
        position: usize,
        group: usize,
        is_required: bool,
    ) -> std::result::Result<TokenStream, String> {
        let field = &constructor.fields[position];
        let (member, name) = match &field.name {
            Some(name) => (TokenTree::from(name.clone()), unraw(name)),
            None => (number(position).into(), position.to_string()),
        };
        let inner = inside_option(&field.ty);
        if inner.is_none() && !is_required {
            return Err(format!(
                "the group for field `{name}` may take no part in a match\n\
                 hint: make the field an `Option`, or move the group out of the `?`, `*` or `|`"
            ));
        }
        let (ty, group) = (inner.as_ref().unwrap_or(&field.ty), number(group));
        let span = field.output_span();
        let (filling, bound) =
            self.item.filling(ty).map_err(|why| format!("field `{name}` {why}"))?;
        self.bounds.extend(bound);
        if filling == Filling::Borrowed {
            let method = Ident::new(if inner.is_some() { "optional" } else { "required" }, span);
            return Ok(quote_spanned!(span=> #member: __found.#method(#group),));
        }
        let method = if inner.is_some() { "parse_optional" } else { "parse_required" };
        let method = Ident::new(method, span);
        let (runtime, target) = (self.prex.runtime(), &constructor.target);
        Ok(quote_spanned! {span=>
            #member: __found.#method::<#(#ty)*>(
                #runtime::typed::Field { target: #target, name: #name, group: #group },
                |__error| __error.prex_cause(),
            )?,
        })
    }
}

/// The number of the group that fills `field`, or why there is none.
fn group_of(
    field: &Field,
    position: usize,
    pattern: &Pattern,
    options: &Options,
) -> std::result::Result<usize, String> {
    let Some(name) = field.name.as_ref().map(unraw) else {
        let (group, count) = (position + 1, pattern.names.len() - 1);
        let missing = || format!("field `{position}` needs group {group}; the pattern has {count}");
        return (group <= count).then_some(group).ok_or_else(missing);
    };
    pattern.names.iter().position(|group| group.as_ref() == Some(&name)).ok_or_else(|| {
        let known: Vec<&str> = pattern.names.iter().flatten().map(String::as_str).collect();
        let hint = if options.syntax != Syntax::Rust {
            "this syntax cannot name a group; use a tuple, which goes by position".to_owned()
        } else if known.is_empty() {
            format!("write `(?<{name}>…)`")
        } else {
            format!("write `(?<{name}>…)`; the pattern names `{}`", known.join("`, `"))
        };
        format!("the pattern has no group for field `{name}`\nhint: {hint}")
    })
}

/// `T`, if `ty` is written `Option<T>`, after any path.
fn inside_option(ty: &[TokenTree]) -> Option<Vec<TokenTree>> {
    let (path, arguments) = ty.split_at(ty.iter().position(|token| is_punct(token, '<'))?);
    let name = path.iter().rfind(|token| !is_punct(token, ':'))?;
    let inner = match arguments {
        [_, inner @ .., comma, _] if is_punct(comma, ',') => inner,
        [_, inner @ .., close] if is_punct(close, '>') => inner,
        _ => return None,
    };
    (name.to_string() == "Option" && !is_punct(&path[0], '&')).then(|| unbracketed(inner))
}

fn unraw(name: &Ident) -> String {
    name.to_string().trim_start_matches("r#").to_owned()
}
