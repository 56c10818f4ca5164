//! The regex crate's dialect.
//!
//! regex-syntax parses it. Its HIR has no spans and simplifies the written shape away, so this
//! lowers its AST.

mod around;
mod class;
mod flags;
mod hints;

use regex_syntax::ast::{self, AssertionKind, Ast, RepetitionKind, RepetitionRange};

use self::around::Openings;
use self::class::Classes;
use self::flags::Flags;
use super::{Groups, faults, sequence};
use prex_automata::Error;
use prex_automata::expr::{Expr, GroupId, Kind, Look, Repeat, Span};
use prex_automata::limits;
use prex_automata::options::{Options, Policy};

pub(super) fn parse(source: &str, options: &Options, groups: &mut Groups) -> Result<Expr, Error> {
    let parse = |source: &str| {
        let mut parser = ast::parse::ParserBuilder::new().nest_limit(limits::NESTING).build();
        parser.parse(source).map_err(|error| hints::explain(&error))
    };
    let (ast, openings) = match parse(source) {
        Ok(ast) => (ast, Openings::default()),
        Err(error) => {
            let (openings, masked) = Openings::mask(source).ok_or(error)?;
            (parse(&masked)?, openings)
        }
    };
    let flags = Flags::new(options.ignore_case);
    let mut lowering =
        Lowering { source, options, groups, openings, flags, erased: false, last_kept: GroupId(0) };
    let expr = lowering.lower(&ast)?;
    lowering.groups.names.truncate(lowering.last_kept.0 as usize + 1);
    Ok(expr)
}

fn span_of(span: &ast::Span) -> Span {
    Span { start: span.start.offset, end: span.end.offset }
}

struct Lowering<'a> {
    source: &'a str,
    options: &'a Options,
    groups: &'a mut Groups,
    openings: Openings,
    flags: Flags,
    /// Whether this is inside a `{0}`. The regex crate forgets the groups there: they lose their
    /// names, and count only if a later group is kept.
    erased: bool,
    last_kept: GroupId,
}

impl Lowering<'_> {
    fn lower(&mut self, ast: &Ast) -> Result<Expr, Error> {
        let span = span_of(ast.span());
        let kind = match ast {
            Ast::Concat(concat) => return Ok(sequence(self.parts(&concat.asts)?, span)),
            Ast::Group(group) => return self.group(group),
            Ast::Alternation(choice) => self.choice(&choice.asts),
            Ast::Repetition(repetition) => self.repeat(repetition),
            _ => self.leaf(ast),
        };
        Ok(Expr { kind: kind?, span })
    }

    fn leaf(&mut self, ast: &Ast) -> Result<Kind, Error> {
        let classes = Classes { source: self.source, text: self.options.text, flags: self.flags };
        match ast {
            Ast::Empty(_) => Ok(Kind::Empty),
            Ast::Flags(set) => {
                self.flags.apply(&set.flags);
                Ok(Kind::Empty)
            }
            Ast::Assertion(assertion) => {
                let look = self.look(&assertion.kind);
                Ok(Kind::Look(look, look.needs_unicode().then(super::word_chars)))
            }
            Ast::Literal(literal) => classes.literal(literal),
            _ => classes.class(ast),
        }
    }

    fn parts(&mut self, asts: &[Ast]) -> Result<Vec<Expr>, Error> {
        let mut parts = Vec::with_capacity(asts.len());
        for ast in asts {
            match ast {
                Ast::Flags(set) => self.flags.apply(&set.flags),
                _ => parts.push(self.lower(ast)?),
            }
        }
        Ok(parts)
    }

    fn choice(&mut self, asts: &[Ast]) -> Result<Kind, Error> {
        let mut branches = Vec::with_capacity(asts.len());
        for ast in asts {
            branches.push(self.lower(ast)?);
        }
        Ok(Kind::Choice(branches))
    }

    fn group(&mut self, group: &ast::Group) -> Result<Expr, Error> {
        let span = span_of(&group.span);
        let outer = self.flags;
        let opening = self.openings.at(span.start);
        let id = match &group.kind {
            _ if opening.is_some() => None,
            ast::GroupKind::CaptureIndex(_) => self.open(None, span)?,
            ast::GroupKind::CaptureName { name, .. } => self.open(Some(&name.name), span)?,
            ast::GroupKind::NonCapturing(flags) => {
                self.flags.apply(flags);
                None
            }
        };
        let inner = self.lower(&group.ast)?;
        self.flags = outer;
        let kind = match (id, opening) {
            (Some(id), _) => Kind::Group(id, Box::new(inner)),
            (_, Some(Some(around))) => Kind::Around(around, Box::new(inner)),
            (_, Some(None)) => Kind::Atomic(Box::new(inner)),
            (None, None) => return Ok(inner),
        };
        Ok(Expr { kind, span })
    }

    fn open(&mut self, name: Option<&str>, span: Span) -> Result<Option<GroupId>, Error> {
        if self.erased {
            self.groups.open(None, span)?;
            return Ok(None);
        }
        self.last_kept = self.groups.open(name, span)?;
        Ok(Some(self.last_kept))
    }

    fn repeat(&mut self, repetition: &ast::Repetition) -> Result<Kind, Error> {
        let (min, max) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        let is_repeated = matches!(*repetition.ast, Ast::Repetition(_));
        if is_repeated
            && repetition.op.kind == RepetitionKind::OneOrMore
            && !self.openings.is_empty()
        {
            return Err(around::possessive(span_of(&repetition.op.span)));
        }
        let outer = self.erased;
        self.erased |= max == Some(0) && self.options.policy() == Policy::First;
        let inner = self.lower(&repetition.ast)?;
        self.erased = outer;
        let greedy = repetition.greedy != self.flags.swap_greed;
        if !greedy && self.options.policy() == Policy::Posix {
            let cause = if self.flags.swap_greed { "`U` flag" } else { "last `?`" };
            return Err(faults::lazy_under_posix(span_of(&repetition.op.span), cause));
        }
        let question_mark = repetition.op.kind == RepetitionKind::ZeroOrOne;
        Ok(Kind::Repeat(Repeat { min, max, greedy, question_mark }, Box::new(inner)))
    }

    fn look(&self, assertion: &AssertionKind) -> Look {
        let Flags { unicode, multi_line, crlf, .. } = self.flags;
        match assertion {
            AssertionKind::StartLine if multi_line && crlf => Look::CrlfLineStart,
            AssertionKind::EndLine if multi_line && crlf => Look::CrlfLineEnd,
            AssertionKind::StartLine if multi_line => Look::LineStart,
            AssertionKind::EndLine if multi_line => Look::LineEnd,
            AssertionKind::StartLine | AssertionKind::StartText => Look::Start,
            AssertionKind::EndLine | AssertionKind::EndText => Look::End,
            AssertionKind::WordBoundary => Look::Boundary { unicode },
            AssertionKind::NotWordBoundary => Look::NoBoundary { unicode },
            AssertionKind::WordBoundaryStart | AssertionKind::WordBoundaryStartAngle => {
                Look::WordStart { unicode }
            }
            AssertionKind::WordBoundaryEnd | AssertionKind::WordBoundaryEndAngle => {
                Look::WordEnd { unicode }
            }
            AssertionKind::WordBoundaryStartHalf => Look::WordStartHalf { unicode },
            AssertionKind::WordBoundaryEndHalf => Look::WordEndHalf { unicode },
        }
    }
}
