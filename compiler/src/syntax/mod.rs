//! The front ends: the text of a pattern goes in, an [`Expr`] comes out.

mod cache;
mod cursor;
mod ere;
mod fancy;
mod faults;
mod fold;
mod grammar;
pub mod parts;
mod ranges;
mod rust;
mod slips;
mod xsd;

pub use slips::slips;

use prex_automata::Error;
use prex_automata::expr::{CharSet, Expr, GroupId, Kind, Pattern, Span};
use prex_automata::limits;
use prex_automata::options::{Options, Policy, Syntax};

use self::parts::Expansion;

/// Parses `source` in the dialect that `options` names.
pub fn parse(source: &str, options: &Options) -> Result<Pattern, Error> {
    parse_with_parts(source, &[], options)
}

/// Parses a pattern whose parts have been put in.
pub fn parse_expansion(expansion: &Expansion, options: &Options) -> Result<Pattern, Error> {
    parse_with_parts(&expansion.text, &expansion.parts(), options)
}

fn parse_with_parts(source: &str, parts: &[Span], options: &Options) -> Result<Pattern, Error> {
    if source.len() > limits::PATTERN_BYTES {
        return Err(Error::new(format!(
            "the pattern is {} bytes long, over the limit of {} bytes",
            source.len(),
            limits::PATTERN_BYTES
        )));
    }
    let mut groups = Groups { names: vec![None] };
    let expr = match options.syntax {
        Syntax::Rust => rust::parse(source, options, &mut groups)?,
        Syntax::Fancy => fancy::parse(source, options, &mut groups)?,
        Syntax::Xsd => grammar::parse(source, parts, options, &mut groups, xsd::atom)?,
        Syntax::Ere => grammar::parse(source, parts, options, &mut groups, ere::atom)?,
    };
    if groups.names.len() > 1 {
        refuse_groups_behind(&expr, false)?;
    }
    let anchored = options.syntax == Syntax::Xsd;
    Ok(Pattern { source: source.to_owned(), expr, names: groups.names, anchored })
}

/// Fails if a group would take its text from a look-behind.
fn refuse_groups_behind(expr: &Expr, is_behind: bool) -> Result<(), Error> {
    let is_behind = match expr.kind {
        Kind::Group(..) if is_behind => return Err(faults::group_behind(expr.span)),
        Kind::Around(around, _) if around.negated => return Ok(()),
        Kind::Around(around, _) => is_behind || around.behind,
        _ => is_behind,
    };
    expr.children().iter().try_for_each(|child| refuse_groups_behind(child, is_behind))
}

/// The pattern for `text` itself, whatever dialect `options` name. An error has no place in `text`.
pub fn parse_literal(text: &str, options: &Options) -> Result<Pattern, Error> {
    parse(&regex_syntax::escape(text), &Options { syntax: Syntax::Rust, ..*options })
        .map_err(|error| Error::new(error.message()))
}

/// What `parse` gives for a parser, whose policy is POSIX whatever `options` say.
pub fn for_trees(
    options: &Options,
    parse: &dyn Fn(&Options) -> Result<Pattern, Error>,
) -> Result<Pattern, Error> {
    let with = |policy: Policy| parse(&Options { policy: Some(policy), ..*options });
    // Lazy repeats are all that the other policy adds, and the usual hint suggests it.
    with(Policy::Posix).map_err(|error| match (error.span(), with(Policy::First)) {
        (Some(span), Ok(_)) => Error::at(span, "a lazy repeat has no POSIX parse tree")
            .with_hint("each part takes the longest text it can; make the repeat greedy"),
        _ => error,
    })
}

/// The word characters of Unicode: `\w`.
pub fn word_chars() -> CharSet {
    unicode_class(r"\w")
}

/// The characters of a class that the compiler itself spells, in the default dialect.
pub(crate) fn unicode_class(class: &str) -> CharSet {
    match parse(class, &Options::default()) {
        Ok(Pattern { expr: Expr { kind: Kind::Chars(set), .. }, .. }) => set,
        _ => unreachable!("{class} is not a class"),
    }
}

/// The capture groups opened so far, group 0 first.
struct Groups {
    names: Vec<Option<String>>,
}

impl Groups {
    /// Numbers the group written at `span`.
    fn open(&mut self, name: Option<&str>, span: Span) -> Result<GroupId, Error> {
        if self.names.len() > limits::GROUPS {
            let message = format!("the pattern is over the limit of {} groups", limits::GROUPS);
            return Err(Error::at(span, message));
        }
        self.names.push(name.map(str::to_owned));
        Ok(GroupId(self.names.len() as u32 - 1))
    }
}

/// `parts` one after another, written at `span`.
fn sequence(mut parts: Vec<Expr>, span: Span) -> Expr {
    match parts.len() {
        0 => Expr { kind: Kind::Empty, span },
        1 => parts.remove(0),
        _ => Expr { kind: Kind::Concat(parts), span },
    }
}
