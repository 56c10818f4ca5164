//! The second stage, which compiles the patterns, and the form in which the derive hands them over.

use std::slice;

use prex_automata::expr::{GroupId, Pattern};
use prex_automata::lexer::group::{GroupSearch, spans_every_match};
use prex_automata::lexer::{self, Effect, LexerPlan};
use prex_automata::options::{Text, one_of};
use prex_compiler::codegen;
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Lit, Result};

use super::attribute::{Rule, priority};
use crate::arguments::{Argument, Arguments};
use crate::parts::Invocation;
use crate::pattern::{InputPattern, Reading};
use crate::warning::{LintLevels, Warning};
use crate::written::Written;
use crate::{options, report};

/// What the derive does with a rule's matches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Token,
    /// A token whose field is parsed from the whole match, as no option says otherwise.
    ParsedToken,
    Skip,
    SkipAfterCallback,
}

const ROLES: [Role; 4] = [Role::Token, Role::ParsedToken, Role::Skip, Role::SkipAfterCallback];
const ROLE_WORDS: [&str; 4] = ["token", "parsed", "skip", "skip_after_callback"];
const TRUTH_WORDS: [&str; 2] = ["false", "true"];

/// The arguments for `rule` in a call of [`rules`].
pub(super) fn entry(rule: &Rule<'_>, role: Role, levels: &LintLevels) -> TokenStream {
    let role = Ident::new(ROLE_WORDS[role as usize], Span::call_site());
    let (name, priority) = (rule.name(), Literal::i32_unsuffixed(rule.priority));
    let Rule { is_literal, pattern, .. } = rule;
    quote!(#role, #name, #priority, #is_literal, [#levels], (#pattern),)
}

/// The arguments of a call of [`group`].
pub(super) fn group_entry(rule: &Rule<'_>, group: &Literal, is_optional: bool) -> TokenStream {
    let pattern = &rule.pattern;
    quote!(#group, #is_optional, (#pattern))
}

/// A string and its options.
fn source(tokens: TokenStream, text: Text) -> Result<InputPattern> {
    let mut arguments = Arguments::new(tokens);
    let written = Written::read(&arguments.expect("a string")?)?;
    Ok(InputPattern::new(written, options::read(arguments, text)?))
}

/// A function that moves a scanner on.
pub(crate) fn rules(invocation: &Invocation) -> Result<TokenStream> {
    let mut arguments = invocation.arguments();
    let (runtime, text, build) =
        (arguments.prex()?.runtime(), arguments.text()?, arguments.build()?);
    let mut compile = || {
        let (mut sources, mut entries) = (Vec::new(), Vec::new());
        while arguments.is_before_options() {
            let role = ROLES[arguments.word(&ROLE_WORDS)?];
            let owner = Written::read(&arguments.expect("a name")?)?.text;
            let priority = priority(&arguments.expect("a priority")?.tokens, Span::call_site())?;
            let reading = [Reading::Pattern, Reading::Literal][arguments.word(&TRUTH_WORDS)?];
            let levels = LintLevels(arguments.group()?);
            let mut source = source(arguments.group()?, text)?;
            (source.reading, source.levels) = (reading, levels);
            sources.push(source);
            entries.push((role, owner, priority));
        }
        if let Some(fetch) = invocation.insert_parts(&mut sources)? {
            return Ok(fetch);
        }
        let mut rules = Vec::new();
        for (source, (role, owner, priority)) in sources.iter_mut().zip(entries) {
            rules.push(rule(source, role, &owner, priority)?);
        }
        let plan =
            LexerPlan::new(&rules).map_err(|fault| sources[fault.index].report(&fault.error))?;
        for fault in &plan.warnings {
            warn(&mut sources[fault.index], fault.error.to_string());
        }
        Ok(InputPattern::with_items(&sources, codegen::lexer(&plan, &runtime, build.form)))
    };
    Ok(compile().unwrap_or_else(|error| {
        let names = quote!(#runtime::emitted);
        report::stub(error, &quote!(fn(&mut #names::Scanner, &[#names::u8]) -> #names::u16))
    }))
}

fn rule(source: &mut InputPattern, role: Role, owner: &str, priority: i32) -> Result<lexer::Rule> {
    let pattern = source.parse()?;
    if role == Role::ParsedToken && seems_to_mean_its_group(&pattern) {
        let message = format!(
            "the field of `{owner}` is parsed from the whole match, not from the group\n\
             hint: add `group = 1` to parse the group, or `group = 0` if the whole match is meant"
        );
        warn(source, message);
    }
    let skip = || format!("the skip rule `{}`", source.written.text);
    let (name, effect) = match role {
        Role::Token | Role::ParsedToken => (format!("`{owner}`"), Effect::Token),
        Role::Skip => (skip(), Effect::Skip),
        Role::SkipAfterCallback => (skip(), Effect::SkipAfterCallback),
    };
    let rule = lexer::Rule::new(name, pattern.expr, &source.options);
    let mut rule = rule.map_err(|error| source.report(&error))?;
    (rule.effect, rule.priority) = (effect, priority);
    Ok(rule)
}

/// Whether `FromRegex` would fill a field from a part of the match. It refuses a group that may take
/// no part, such as the fraction in `[0-9]+(\.[0-9]+)?`.
fn seems_to_mean_its_group(pattern: &Pattern) -> bool {
    pattern.required_groups() == [true, true] && !spans_every_match(&pattern.expr, GroupId(1))
}

fn warn(source: &mut InputPattern, message: String) {
    source.warnings.push(Warning { span: source.written.span, message });
}

/// A function that finds a group in a token. [`rules`] has written the pattern's items.
pub(crate) fn group(invocation: &Invocation) -> Result<TokenStream> {
    let mut arguments = invocation.arguments();
    let (runtime, text, build) =
        (arguments.prex()?.runtime(), arguments.text()?, arguments.build()?);
    let mut compile = || {
        let (wanted, is_optional) =
            (arguments.expect("a group")?, arguments.word(&TRUTH_WORDS)? == 1);
        let mut source = source(arguments.group()?, text)?;
        if let Some(fetch) = invocation.insert_parts(slice::from_mut(&mut source))? {
            return Ok(fetch);
        }
        // Both stages then report a faulty pattern, and rustc shows equal errors once.
        let pattern = source.parse()?;
        let group = find_group(&wanted, &pattern)?;
        if !is_optional && !pattern.required_groups()[group.0 as usize] {
            let message = "this group may take no part in a match\n\
                hint: make the field an `Option`, or move the group out of the `?`, `*` or `|`";
            return Err(Error::new(wanted.span(), message));
        }
        let search = GroupSearch::new(&pattern, &build.planner(&source.options), group);
        Ok(codegen::lexer_group(&search.map_err(|error| source.report(&error))?, group, &runtime))
    };
    Ok(compile().unwrap_or_else(|error| {
        let names = quote!(#runtime::emitted);
        report::stub(
            error,
            &quote!(fn(&[#names::u8], #names::Span) -> #names::Option<#names::Span>),
        )
    }))
}

/// The group of `pattern` that has the number or the name `wanted`.
fn find_group(wanted: &Argument, pattern: &Pattern) -> Result<GroupId> {
    let names = &pattern.names;
    let found = if let [TokenTree::Literal(literal)] = &wanted.tokens[..]
        && let Lit::Int(number) = Lit::new(literal.clone())
    {
        let missing = || format!("there is no group {number}; the pattern has {}", names.len() - 1);
        number.base10_parse().ok().filter(|&number| number < names.len()).ok_or_else(missing)
    } else {
        let name = Written::read(wanted)?.text;
        names.iter().position(|known| known.as_ref() == Some(&name)).ok_or_else(|| {
            let known = Vec::from_iter(names.iter().flatten().map(String::as_str));
            match &known[..] {
                [] => format!("there is no group `{name}`\nhint: write `(?<{name}>…)`"),
                known => format!("there is no group `{name}`; expected {}", one_of(known)),
            }
        })
    };
    found.map(|number| GroupId(number as u32)).map_err(|why| Error::new(wanted.span(), why))
}
