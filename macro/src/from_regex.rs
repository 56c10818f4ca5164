//! `#[derive(FromRegex)]`.

use prex_automata::expr::Pattern;
use prex_automata::options::{Options, Syntax, Text};
use prex_compiler::codegen::literal::number;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::{Error, Result};

use crate::arguments::{Arguments, Prex};
use crate::item::{
    Attribute, Body, Field, Filling, Item, Variant, inside_option, lint_levels, unraw,
};
use crate::parts::Invocation;
use crate::pattern::InputPattern;
use crate::written::Written;
use crate::{options, report, search};

/// The macro that writes the body of `parse`, if parts must be fetched first.
pub(crate) const BODY: &str = "from_regex_body";

pub(crate) fn expand(input: TokenStream) -> Result<TokenStream> {
    let item = Item::read(input.clone())?;
    // The impl stands even after an error, so that no second one follows from its uses.
    let prex = item.prex().unwrap_or_else(|_| Prex(quote!(::prex)));
    let path = &prex.0;
    let body = body(&Invocation::new(BODY, quote!(#path, __text, { #input })))?;

    let mut bounds = TokenStream::new();
    for field in constructors(&item).iter().flat_map(|constructor| constructor.fields) {
        let ty = inside_option(&field.ty).unwrap_or_else(|| field.ty.clone());
        bounds.extend(item.filling(&ty).map(|(_, bound)| bound));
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
            ) -> ::core::result::Result<Self, #runtime::typed::FromRegexError> #body
        }
    })
}

/// The block that is the body of `parse`, from `path of prex, text, { item }`.
pub(crate) fn body(invocation: &Invocation) -> Result<TokenStream> {
    let mut arguments = invocation.arguments();
    let (prex, text) = (arguments.prex()?, arguments.expect("the text")?.stream());
    let item = Item::read(arguments.group()?)?;
    let mut derive = Derive { item: &item, prex, text, errors: TokenStream::new() };
    derive.check_item();

    let constructors = constructors(&item);
    let (mut sources, mut owners) = (Vec::new(), Vec::new());
    for constructor in &constructors {
        for (source, input) in derive.patterns(constructor) {
            sources.push(source);
            owners.push((constructor, input));
        }
    }
    let mut attempts = TokenStream::new();
    match invocation.insert_parts(&mut sources) {
        Ok(Some(fetch)) => return Ok(quote!({ #fetch })),
        Ok(None) => {
            for (source, (constructor, input)) in sources.iter_mut().zip(owners) {
                match derive.attempt(constructor, source, &input) {
                    Ok(attempt) => attempts.extend(attempt),
                    Err(error) => derive.report(error),
                }
            }
        }
        Err(error) => derive.report(error),
    }

    let Derive { prex, text, errors, .. } = derive;
    let statements = if errors.is_empty() { attempts } else { errors };
    let (runtime, target) = (prex.runtime(), unraw(&item.name));
    Ok(quote!({
        #statements
        ::core::result::Result::Err(#runtime::typed::mismatch(#target, #text))
    }))
}

/// A struct or a variant.
struct Constructor<'a> {
    name: &'a Ident,
    path: TokenStream,
    /// What a run-time error calls it.
    target: String,
    attributes: &'a [Attribute],
    fields: &'a [Field],
}

fn constructors(item: &Item) -> Vec<Constructor<'_>> {
    let Item { name, attributes, .. } = item;
    let target = unraw(name);
    match &item.body {
        Body::Struct(fields) => {
            vec![Constructor { name, path: quote!(Self), target, attributes, fields }]
        }
        Body::Enum(variants) => {
            Vec::from_iter(variants.iter().map(|Variant { name, attributes, fields }| {
                let target = format!("{target}::{}", unraw(name));
                Constructor { name, path: quote!(Self::#name), target, attributes, fields }
            }))
        }
        Body::Union => Vec::new(),
    }
}

/// What the body is written from, and the errors so far.
struct Derive<'a> {
    item: &'a Item,
    prex: Prex,
    /// The name of the parameter.
    text: TokenStream,
    errors: TokenStream,
}

impl Derive<'_> {
    fn report(&mut self, error: Error) {
        self.errors.extend(report::raise(error));
    }

    fn forbid(&mut self, attributes: &[Attribute], name: &str, place: &str) {
        for attribute in attributes.iter().filter(|attribute| attribute.name == name) {
            self.report(Error::new(attribute.name.span(), format!("`#[{name}]` goes {place}")));
        }
    }

    fn check_item(&mut self) {
        let item = self.item;
        if let Err(error) = item.prex() {
            self.report(error);
        }
        match &item.body {
            Body::Struct(_) => {}
            Body::Enum(variants) => {
                self.forbid(&item.attributes, "regex", "on each variant, not on the enum");
                for variant in variants {
                    self.forbid(&variant.attributes, "prex", "on the enum");
                }
            }
            Body::Union => {
                self.report(Error::new(item.name.span(), "expected a struct or an enum"))
            }
        }
    }

    /// The patterns of `constructor` that can be read, each with the input of its attribute.
    fn patterns(&mut self, constructor: &Constructor<'_>) -> Vec<(InputPattern, TokenStream)> {
        let (mut patterns, mut has_pattern) = (Vec::new(), false);
        for field in constructor.fields {
            self.forbid(&field.attributes, "regex", "on the struct or the variant, not on a field");
            self.forbid(&field.attributes, "prex", "on the struct or the enum");
            has_pattern |= field.attributes.iter().any(|attribute| attribute.name == "regex");
        }
        for attribute in constructor.attributes.iter().filter(|one| one.name == "regex") {
            has_pattern = true;
            if let Some(failure) = attribute.input().ok().and_then(report::refused_string) {
                self.errors.extend(failure);
                continue;
            }
            match attribute.input().and_then(|input| Ok((source(input.clone())?, input))) {
                Ok((mut source, input)) => {
                    source.levels = lint_levels(&[&self.item.attributes, constructor.attributes]);
                    patterns.push((source, input));
                }
                Err(error) => self.report(error),
            }
        }
        if !has_pattern {
            let message =
                format!("`{}` needs a pattern: add `#[regex(\"…\")]`", constructor.target);
            self.report(Error::new(constructor.name.span(), message));
        }
        patterns
    }

    /// Statements that return if the pattern matches. `input` is what `source` was read from.
    fn attempt(
        &mut self,
        constructor: &Constructor<'_>,
        source: &mut InputPattern,
        input: &TokenStream,
    ) -> Result<TokenStream> {
        let pattern = source.parse()?;
        let required = pattern.required_groups();
        let mut values = TokenStream::new();
        for (position, field) in constructor.fields.iter().enumerate() {
            let value = group_of(field, position, &pattern, &source.options)
                .and_then(|group| self.value(constructor, position, group, required[group]));
            match value {
                Ok(value) => values.extend(value),
                Err(message) => self.report(Error::new(field.span(), message)),
            }
        }
        let (runtime, strategy) =
            (self.prex.runtime(), self.prex.call("whole_strategy", Text::Str, input));
        let (path, slots) = (&constructor.path, search::slots(&pattern));
        let (items, text) = (source.items(), &self.text);
        Ok(quote! {
            #items
            if let ::core::option::Option::Some(__found) =
                #runtime::typed::in_str::<#slots>(#strategy, #text)
            {
                return ::core::result::Result::Ok(#path { #values });
            }
        })
    }

    /// `field: value,` for a struct expression.
    fn value(
        &self,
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
        let (filling, _) = self.item.filling(ty).map_err(|why| format!("field `{name}` {why}"))?;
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

/// The pattern and the options in an attribute's `input`.
fn source(input: TokenStream) -> Result<InputPattern> {
    let mut arguments = Arguments::new(input);
    let written = Written::read(&arguments.expect("a pattern")?)?;
    Ok(InputPattern::new(written, options::read(arguments, Text::Str)?))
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
        let hint = if matches!(options.syntax, Syntax::Xsd | Syntax::Ere) {
            "this syntax cannot name a group; use a tuple, which goes by position".to_owned()
        } else if known.is_empty() {
            format!("write `(?<{name}>…)`")
        } else {
            format!("write `(?<{name}>…)`; the pattern names `{}`", known.join("`, `"))
        };
        format!("the pattern has no group for field `{name}`\nhint: {hint}")
    })
}
