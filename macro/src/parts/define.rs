//! `parts!`, in two stages: the first declares the names, and the second defines one part's carrier.
//!
//! The carrier is in a hidden module, which exists only once the part's references are fetched. The
//! module and the references are imported by one `use`. If a name is unknown, rustc reports that
//! `use` once, and says nothing of the names that depend on it.

use prex_automata::interner::Interner;
use prex_automata::options::{Policy, Text};
use prex_compiler::syntax::parts::{self, Reference};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use syn::{Error, Result};

use super::carrier::{self, Fetch, unique_name};
use super::invocation::{self, Invocation};
use crate::arguments::{Arguments, Prex, is_punct};
use crate::item::{unraw, visible};
use crate::pattern::InputPattern;
use crate::warning::LintLevels;
use crate::written::Written;
use crate::{options, report};

const SEMICOLON: &str = "expected `;` after the pattern\n\
    hint: the only option of a part is `syntax`; flags go inside it, as in `\"(?i)…\"`";

/// `#[attributes] visibility NAME = value`.
struct Declaration {
    /// Its `#[cfg]` attributes.
    conditions: TokenStream,
    /// Its other attributes.
    attributes: TokenStream,
    levels: LintLevels,
    visibility: TokenStream,
    name: Ident,
    value: TokenStream,
    /// The pattern, with its references.
    pattern: Result<(InputPattern, Vec<Reference>)>,
}

impl Declaration {
    fn read(mut tokens: &[TokenTree]) -> Result<Declaration> {
        let start = tokens.first().map_or_else(Span::call_site, TokenTree::span);
        let (mut conditions, mut attributes) = (TokenStream::new(), TokenStream::new());
        let mut levels = LintLevels::default();
        while let [hash, TokenTree::Group(brackets), rest @ ..] = tokens
            && is_punct(hash, '#')
        {
            let mut kind = &mut attributes;
            if let [TokenTree::Ident(name), TokenTree::Group(input)] =
                &visible(brackets.stream())[..]
            {
                levels.add(name, input.stream());
                if name == "cfg" {
                    kind = &mut conditions;
                }
            }
            kind.extend(quote!(#hash #brackets));
            tokens = rest;
        }
        let length = match tokens {
            [TokenTree::Ident(word), TokenTree::Group(_), ..] if word == "pub" => 2,
            [TokenTree::Ident(word), ..] if word == "pub" => 1,
            _ => 0,
        };
        match tokens.split_at(length) {
            (visibility, [TokenTree::Ident(name), equals, value @ ..])
                if is_punct(equals, '=') && name != "_" =>
            {
                let (visibility, value) = (quote!(#(#visibility)*), quote!(#(#value)*));
                let pattern = source(value.clone(), name.span())
                    .and_then(|source| source.references().map(|found| (source, found)));
                let name = name.clone();
                Ok(Declaration { conditions, attributes, levels, visibility, name, value, pattern })
            }
            (_, rest) => {
                let span = rest.first().map_or(start, TokenTree::span);
                Err(Error::new(span, "expected a part, as in `DIGITS = r\"[0-9]+\";`"))
            }
        }
    }

    /// Its items. What it imports is added to `imports`.
    fn items(&self, prex: &Prex, imports: &mut TokenStream) -> TokenStream {
        let Declaration { conditions, attributes, levels, visibility, name, value, .. } = self;
        // Users see this name only if rustc cannot import it, so it says why. The line keeps it apart
        // from a namesake that a glob imports.
        let line = name.span().unwrap().line();
        let module = format!("__{}_has_a_cycle_or_an_unknown_part_{line}", unraw(name));
        let module = Ident::new(&module, Span::call_site());
        let is_public = visibility.to_string() == "pub";
        let definition = match &self.pattern {
            Err(fault) => carrier_module(&module, is_public, &Err(fault.clone())),
            Ok((source, references)) => {
                let (sources, references) = (std::slice::from_ref(source), [references.clone()]);
                let mut carriers = Vec::new();
                for (name, span) in invocation::names(sources, &references) {
                    let alias = format_ident!("{module}_{}", carriers.len());
                    imports.extend(import(name, &alias, span));
                    carriers.push(quote!(#alias));
                }
                let path = &prex.0;
                let input = quote!(#path, #module, #is_public, [#levels], (#value));
                let Fetch { items, call } = Invocation::new("part", input).fetch(prex, carriers);
                quote!(#items #call)
            }
        };
        let (alias, pass_on) = (format_ident!("{module}_ready"), prex.macro_path("items"));
        imports.extend(import(&module.to_string(), &alias, name.span()));
        let inline = is_public.then(|| quote!(#[doc(inline)]));
        let items = quote! {
            #definition
            #attributes #inline #visibility use #alias::carrier as #name;
        };
        if conditions.is_empty() { items } else { quote!(#conditions #pass_on! { #items }) }
    }
}

/// `path as alias,` at a `span` of the user's, where rustc will report it if it fails.
fn import(path: &str, alias: &Ident, span: Span) -> TokenStream {
    let (path, alias) = (carrier::path(path, span), Ident::new(&alias.to_string(), span));
    quote_spanned!(span=> #path as #alias,)
}

/// `parts!(path of prex, declarations…)`.
pub(crate) fn declare(input: TokenStream) -> Result<TokenStream> {
    let tokens = visible(input);
    let comma = tokens.iter().position(|token| is_punct(token, ',')).unwrap_or(tokens.len());
    let prex = Prex(tokens[..comma].iter().cloned().collect());
    let (mut output, mut declarations) = (TokenStream::new(), Vec::<Declaration>::new());
    let mut names = Interner::default();
    let mut is_repeated = |name: &str| names.count() > names.intern_name(name);
    let statements = tokens.get(comma + 1..).unwrap_or_default().split(|one| is_punct(one, ';'));
    for statement in statements.filter(|statement| !statement.is_empty()) {
        match Declaration::read(statement) {
            Ok(one) if one.conditions.is_empty() && is_repeated(&unraw(&one.name)) => {
                let message = format!("the part `{}` is defined twice", one.name);
                output.extend(report::raise(Error::new(one.name.span(), message)));
            }
            Ok(one) => declarations.push(one),
            Err(error) => output.extend(report::raise(error)),
        }
    }
    break_cycles(&mut declarations);
    let mut imports = TokenStream::new();
    for declaration in &declarations {
        let conditions = &declaration.conditions;
        if conditions.is_empty() {
            output.extend(declaration.items(&prex, &mut imports));
        } else {
            let mut own = TokenStream::new();
            output.extend(declaration.items(&prex, &mut own));
            output.extend(quote!(#conditions use { #own };));
        }
    }
    Ok(quote!(#output use { #imports };))
}

/// Gives each cycle a fault at one of its references. Only rustc knows which `#[cfg]`s hold.
fn break_cycles(declarations: &mut [Declaration]) {
    let names: Vec<String> = declarations.iter().map(|one| unraw(&one.name)).collect();
    loop {
        let graph = names.iter().zip(&*declarations).map(|(name, one)| match &one.pattern {
            Ok((_, references)) if one.conditions.is_empty() => (name.as_str(), &references[..]),
            _ => (name.as_str(), &[][..]),
        });
        let Some((index, error)) = parts::cycle(&Vec::from_iter(graph)) else { return };
        let pattern = &mut declarations[index].pattern;
        if let Ok((source, _)) = pattern {
            *pattern = Err(source.report_as_written(&error));
        }
    }
}

/// The pattern in `value`, which follows the name at `span`.
fn source(value: TokenStream, span: Span) -> Result<InputPattern> {
    let mut arguments = Arguments::new(value.clone());
    let pattern =
        arguments.next().ok_or_else(|| Error::new(span, "expected a pattern after `=`"))?;
    if let [TokenTree::Literal(_), next, ..] = &pattern.tokens[..]
        && !is_punct(next, '.')
    {
        return Err(Error::new(next.span(), SEMICOLON));
    }
    for option in Arguments::new(value).skip(1) {
        if !matches!(option.tokens.first(), Some(TokenTree::Ident(name)) if name == "syntax") {
            return Err(Error::new(option.span(), SEMICOLON));
        }
    }
    // Where it is used, it is checked again for that kind of text and that policy.
    let mut options = options::read(arguments, Text::Bytes)?;
    options.policy = Some(Policy::First);
    Ok(InputPattern::new(Written::read(&pattern)?, options))
}

/// The second stage: `part!(path of prex, module, true | false, [lint levels], (value))`.
pub(crate) fn define(invocation: &Invocation) -> Result<TokenStream> {
    let mut arguments = invocation.arguments();
    arguments.prex()?;
    let name = arguments.expect("a name")?;
    let [TokenTree::Ident(module)] = &name.tokens[..] else {
        return Err(Error::new(name.span(), "expected a name"));
    };
    let is_public = arguments.word(&["true", "false"])? == 0;
    let (levels, value) = (LintLevels(arguments.group()?), arguments.group()?);
    let mut items = TokenStream::new();
    let text = source(value, Span::call_site()).and_then(|source| {
        let mut sources = [source];
        sources[0].levels = levels;
        invocation.insert_parts(&mut sources)?;
        let text = sources[0].parse()?.source;
        items = sources[0].items();
        Ok(text)
    });
    items.extend(carrier_module(module, is_public, &text));
    Ok(items)
}

/// A module called `name` with the carrier of a part. A fault is raised, and carried too.
fn carrier_module(name: &Ident, is_public: bool, part: &Result<String>) -> TokenStream {
    // An exported macro lands in the root of its crate.
    let hidden = if is_public { unique_name(&name.to_string()) } else { format_ident!("__part") };
    let definition = carrier::definition(&hidden, &carrier::load(part));
    let (export, visibility) = match is_public {
        true => {
            (quote!(#[doc(hidden)] #[macro_export] #[allow(non_local_definitions)]), quote!(pub))
        }
        false => (quote!(), quote!(pub(crate))),
    };
    let fault = part.clone().err().map(report::raise).into_iter();
    quote! {
        #(const _: () = #fault;)*
        mod #name {
            #export #definition
            #visibility use #hidden as carrier;
        }
    }
}
