//! Reads `#[token(…)]`, `#[regex(…)]` and `#[skip(…)]`.

use std::fmt::Write;

use prex_automata::options::{Setting, Text, one_of};
use proc_macro2::{Delimiter, Literal, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Lit, Result};

use crate::arguments::is_punct;
use crate::item::{Attribute, Variant, cut_as, unraw, visible};

/// The options that only a lexer's rules take.
const OWN_OPTIONS: [&str; 3] = ["with", "group", "priority"];

/// An attribute that holds a rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum RuleAttribute {
    Skip,
    Token,
    Regex,
}

impl RuleAttribute {
    pub(super) fn of(attribute: &Attribute) -> Option<RuleAttribute> {
        let kinds = [
            ("skip", RuleAttribute::Skip),
            ("token", RuleAttribute::Token),
            ("regex", RuleAttribute::Regex),
        ];
        kinds.into_iter().find(|(name, _)| attribute.name == name).map(|(_, kind)| kind)
    }
}

/// A rule as it is written.
pub(super) struct Rule<'a> {
    /// The variant that it makes, unless it is a skip rule.
    pub(super) variant: Option<&'a Variant>,
    /// The string and the options of `regex!`, each with a comma after it.
    pub(super) pattern: TokenStream,
    /// Whether the string is the very text, and not a pattern.
    pub(super) is_literal: bool,
    pub(super) priority: i32,
    /// The expression after `with =`, which is not empty.
    pub(super) callback: Option<Vec<TokenTree>>,
    /// The number or the name after `group =`, as a literal.
    pub(super) group: Option<Literal>,
}

impl<'a> Rule<'a> {
    pub(super) fn read(
        kind: RuleAttribute,
        attribute: &Attribute,
        variant: Option<&'a Variant>,
        text: Text,
    ) -> Result<Rule<'a>> {
        let tokens = Vec::from_iter(attribute.input()?);
        let (string, mut rest) = cut_as(&tokens, ',', true);
        let (pattern, is_literal) = (quote!(#(#string)*,), kind == RuleAttribute::Token);
        let mut rule =
            Rule { variant, pattern, is_literal, priority: 0, callback: None, group: None };
        let is_byte_string = rule.respell_bytes(text)?;
        let mut given = Vec::new();
        while !rest.is_empty() {
            let (option, after) = cut_option(rest);
            let (name, span, value) = split(option, rest[0].span())?;
            if given.contains(&name) && OWN_OPTIONS.contains(&name.as_str()) {
                return Err(Error::new(span, format!("`{name}` is given twice")));
            }
            match name.as_str() {
                "with" if value.is_empty() => {
                    return Err(Error::new(span, "expected `with =` and then a closure or a path"));
                }
                "with" => rule.callback = Some(value),
                "group" => rule.group = Some(group(&value, span)?),
                "priority" => rule.priority = priority(&value, span)?,
                "syntax" if is_byte_string => {
                    return Err(Error::new(span, "a byte string has no choice of `syntax`"));
                }
                _ => rule.pattern.extend(quote!(#(#option)*,)),
            }
            given.push(name);
            rest = after;
        }
        rule.check_group(kind)?;
        Ok(rule)
    }

    /// What errors call its owner.
    pub(super) fn name(&self) -> String {
        self.variant.map_or_else(|| "skip".to_owned(), |variant| unraw(&variant.name))
    }

    /// The attributes of its variant.
    pub(super) fn attributes(&self) -> &'a [Attribute] {
        self.variant.map_or(&[], |variant| &variant.attributes)
    }

    /// Turns a byte string into a pattern that is a `str`. Says whether it was one.
    fn respell_bytes(&mut self, text: Text) -> Result<bool> {
        let [TokenTree::Literal(literal), _] = &visible(self.pattern.clone())[..] else {
            return Ok(false);
        };
        let Lit::ByteStr(bytes) = Lit::new(literal.clone()) else { return Ok(false) };
        if text == Text::Str {
            let message = "a byte string needs a lexer of bytes\n\
                hint: put `#[prex(bytes)]` on the enum, or drop the `b`";
            return Err(Error::new(literal.span(), message));
        }
        let (mut pattern, mut is_escaped) = ("(?-u)".to_owned(), false);
        for byte in bytes.value() {
            if byte.is_ascii_alphanumeric() || (byte.is_ascii() && !self.is_literal) {
                pattern.push(char::from(byte));
            } else {
                _ = write!(pattern, "{}x{byte:02X}", if is_escaped { "" } else { "\\" });
            }
            is_escaped = byte == b'\\' && !is_escaped && !self.is_literal;
        }
        let mut pattern = Literal::string(&pattern);
        pattern.set_span(literal.span());
        (self.pattern, self.is_literal) = (quote!(#pattern,), false);
        Ok(true)
    }

    fn check_group(&self, kind: RuleAttribute) -> Result<()> {
        let Some(group) = &self.group else { return Ok(()) };
        let why = match self.variant {
            None => "a skip rule has no field for `group` to fill".to_owned(),
            Some(_) if kind == RuleAttribute::Token => "`#[token]` has no groups\nhint: use `#[regex]`".into(),
            Some(variant) if variant.fields.is_empty() => {
                format!("`{}` has no field for `group` to fill", self.name())
            }
            Some(_) if self.callback.is_some() => "`group` and `with` would both fill the field\n\
                hint: in the callback, take the part from `lex.slice()`, by `prex::captures!` if need be"
                .into(),
            Some(_) => return Ok(()),
        };
        Err(Error::new(group.span(), why))
    }
}

/// The first option in `tokens`, and what follows its comma.
fn cut_option(tokens: &[TokenTree]) -> (&[TokenTree], &[TokenTree]) {
    let value = if tokens.get(1).is_some_and(|second| is_punct(second, '=')) { 2 } else { 0 };
    let is_move = matches!(tokens.get(value), Some(TokenTree::Ident(word)) if word == "move");
    let mut from = value + usize::from(is_move);
    // The types of a closure's parameter and result may hold commas, and so may a qualified path.
    let mut in_expression = !tokens.get(from).is_some_and(|first| is_punct(first, '<'));
    if tokens.get(from).is_some_and(|first| is_punct(first, '|'))
        && let Some(parameters) = tokens[from + 1..].iter().position(|token| is_punct(token, '|'))
    {
        from += 1 + parameters;
        in_expression = !matches!(&tokens[from + 1..], [minus, arrow, ..]
            if is_punct(minus, '-') && is_punct(arrow, '>'));
    }
    let (tail, rest) = cut_as(&tokens[from..], ',', in_expression);
    (&tokens[..from + tail.len()], rest)
}

/// The name of `option`, its span and its value, if the name is one that a rule takes.
fn split(option: &[TokenTree], start: Span) -> Result<(String, Span, Vec<TokenTree>)> {
    // A value keeps its invisible groups, which matter in an expression.
    let tokens = match option {
        [TokenTree::Group(all)] if all.delimiter() == Delimiter::None => {
            Vec::from_iter(all.stream())
        }
        _ => option.to_vec(),
    };
    let name = visible(tokens.iter().take(1).cloned().collect());
    let name = name.first().map_or_else(String::new, TokenTree::to_string);
    let known = [Setting::WORDS, &OWN_OPTIONS].concat();
    let has_value = tokens.get(1).is_some_and(|second| is_punct(second, '='));
    if known.contains(&name.as_str()) {
        return Ok((name, start, if has_value { tokens[2..].to_vec() } else { Vec::new() }));
    }
    let expected = format!("expected an option: {}", one_of(&known));
    let is_callback = match tokens.first() {
        Some(TokenTree::Literal(_)) | None => false,
        Some(_) => !has_value,
    };
    let hint = match name.as_str() {
        "ignore" if tokens.len() == 2 && tokens[1].to_string().contains("ascii") => {
            "write `ignore_case = true`, or `(?i-u)` in a pattern to fold only ASCII"
        }
        "ignore" if tokens.len() == 2 => "write `ignore_case = true`",
        "allow_greedy" => "remove it; prex allows any greedy repeat",
        "callback" if has_value => "write `with = …`",
        _ if is_callback => "a callback goes after `with =`",
        _ if has_value => {
            return Err(Error::new(
                start,
                format!("unknown option `{name}`; expected {}", one_of(&known)),
            ));
        }
        _ => return Err(Error::new(start, expected)),
    };
    Err(Error::new(start, format!("{expected}\nhint: {hint}")))
}

fn group(value: &[TokenTree], name: Span) -> Result<Literal> {
    match &visible(quote!(#(#value)*))[..] {
        [TokenTree::Ident(word)] => {
            let mut literal = Literal::string(&unraw(word));
            literal.set_span(word.span());
            Ok(literal)
        }
        [TokenTree::Literal(literal)]
            if matches!(Lit::new(literal.clone()), Lit::Int(_) | Lit::Str(_)) =>
        {
            Ok(literal.clone())
        }
        other => {
            let span = other.first().map_or(name, TokenTree::span);
            Err(Error::new(span, "expected `group =` and then the number or the name of a group"))
        }
    }
}

/// The whole number that `value` spells. `name` stands for it if it is empty.
pub(super) fn priority(value: &[TokenTree], name: Span) -> Result<i32> {
    let value = visible(quote!(#(#value)*));
    let (sign, digits) = match &value[..] {
        [minus, digits @ ..] if is_punct(minus, '-') => ("-", digits),
        digits => ("", digits),
    };
    if let [TokenTree::Literal(literal)] = digits
        && let Lit::Int(number) = Lit::new(literal.clone())
        && let Ok(priority) = format!("{sign}{}", number.base10_digits()).parse()
    {
        return Ok(priority);
    }
    let message = "expected `priority =` and then a whole number that fits an `i32`";
    Err(Error::new(value.first().map_or(name, TokenTree::span), message))
}
