//! Literals and classes as sets. regex-syntax supplies the members of each named class.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::{self, HirKind};

use super::flags::Flags;
use super::{hints, span_of};
use crate::syntax::cache;
use crate::syntax::ranges::{LAST_BYTE, LAST_CHAR, Ranges};
use prex_automata::Error;
use prex_automata::expr::Kind;
use prex_automata::options::Text;

/// What decides the members of a class, besides the class itself.
pub(super) struct Classes<'a> {
    pub(super) source: &'a str,
    pub(super) text: Text,
    pub(super) flags: Flags,
}

impl Classes<'_> {
    pub(super) fn literal(&self, literal: &ast::Literal) -> Result<Kind, Error> {
        if !self.flags.unicode && literal.byte().is_some_and(|byte| !byte.is_ascii()) {
            let byte = self.member(literal)?;
            return Ok(Ranges::one(byte, byte).into_bytes());
        }
        Ok(Kind::Chars(cache::literal(literal.c, self.flags.case())))
    }

    /// The node for a dot, a named class or a class in brackets.
    pub(super) fn class(&self, ast: &Ast) -> Result<Kind, Error> {
        self.cached(ast.span(), &|| match ast {
            Ast::ClassPerl(class) => self.perl(class),
            Ast::ClassUnicode(class) => self.property(class),
            Ast::ClassBracketed(class) => self.bracketed(class),
            _ => self.dot(ast.span()),
        })
    }

    fn cached(
        &self,
        span: &ast::Span,
        members: &dyn Fn() -> Result<Ranges, Error>,
    ) -> Result<Kind, Error> {
        let mut key = String::new();
        self.flags.spell(&mut key);
        key.push(if self.flags.unicode || self.text == Text::Str { ':' } else { '!' });
        key.push_str(&self.source[span.start.offset..span.end.offset]);
        cache::class(key, &|| {
            let set = members()?;
            Ok(if self.flags.unicode { Kind::Chars(set.into_chars()) } else { set.into_bytes() })
        })
    }

    /// The members of a named class inside brackets, which shares the cache if it may be large.
    fn named(
        &self,
        span: &ast::Span,
        members: &dyn Fn() -> Result<Ranges, Error>,
    ) -> Result<Ranges, Error> {
        if self.flags.unicode
            && let Kind::Chars(set) = self.cached(span, members)?
        {
            return Ok(Ranges::of(&set));
        }
        members()
    }

    fn dot(&self, span: &ast::Span) -> Result<Ranges, Error> {
        let (feed, carriage_return) = ('\n' as u32, '\r' as u32);
        let left_out = match (self.flags.dot_matches_newline, self.flags.crlf) {
            (true, _) => vec![],
            (false, false) => vec![(feed, feed)],
            (false, true) => vec![(feed, feed), (carriage_return, carriage_return)],
        };
        self.finish(Ranges::unsorted(left_out), true, span)
    }

    fn perl(&self, class: &ast::ClassPerl) -> Result<Ranges, Error> {
        // These three are closed under case folding as they stand.
        let positive = Ast::class_perl(ast::ClassPerl { negated: false, ..class.clone() });
        self.finish(self.look_up(&positive)?, class.negated, &class.span)
    }

    fn property(&self, class: &ast::ClassUnicode) -> Result<Ranges, Error> {
        let mut positive = class.clone();
        positive.negated ^= class.is_negated();
        let members = self.flags.case().close(self.look_up(&Ast::class_unicode(positive))?);
        self.finish(members, class.is_negated(), &class.span)
    }

    fn ascii(&self, class: &ast::ClassAscii) -> Result<Ranges, Error> {
        let item = ClassSetItem::Ascii(ast::ClassAscii { negated: false, ..class.clone() });
        let kind = ClassSet::Item(item);
        let positive = ast::ClassBracketed { span: class.span, negated: false, kind };
        let members = self.flags.case().close(self.look_up(&Ast::class_bracketed(positive))?);
        self.finish(members, class.negated, &class.span)
    }

    fn bracketed(&self, class: &ast::ClassBracketed) -> Result<Ranges, Error> {
        self.finish(self.set(&class.kind)?, class.negated, &class.span)
    }

    fn set(&self, set: &ClassSet) -> Result<Ranges, Error> {
        let operation = match set {
            ClassSet::Item(ClassSetItem::Union(union)) => return self.union(&union.items),
            ClassSet::Item(item) => return self.union(std::slice::from_ref(item)),
            ClassSet::BinaryOp(operation) => operation,
        };
        let (left, right) = (self.set(&operation.lhs)?, self.set(&operation.rhs)?);
        Ok(match operation.kind {
            ClassSetBinaryOpKind::Intersection => left.intersection(&right),
            ClassSetBinaryOpKind::Difference => left.minus(&right),
            ClassSetBinaryOpKind::SymmetricDifference => {
                left.minus(&right).union(&right.minus(&left))
            }
        })
    }

    /// Set operations keep sets closed under folding, so only what is spelled out is folded here.
    fn union(&self, items: &[ClassSetItem]) -> Result<Ranges, Error> {
        let mut spelled = Vec::new();
        let mut classes = Ranges::default();
        for item in items {
            let class = match item {
                ClassSetItem::Empty(_) => continue,
                ClassSetItem::Literal(literal) => {
                    let member = self.member(literal)?;
                    spelled.push((member, member));
                    continue;
                }
                ClassSetItem::Range(range) => {
                    spelled.push((self.member(&range.start)?, self.member(&range.end)?));
                    continue;
                }
                ClassSetItem::Ascii(class) => self.ascii(class),
                ClassSetItem::Unicode(class) => self.named(&class.span, &|| self.property(class)),
                ClassSetItem::Perl(class) => self.named(&class.span, &|| self.perl(class)),
                ClassSetItem::Bracketed(class) => self.bracketed(class),
                ClassSetItem::Union(union) => self.union(&union.items),
            }?;
            classes = if classes.as_slice().is_empty() { class } else { classes.union(&class) };
        }
        Ok(classes.union(&self.flags.case().close(Ranges::unsorted(spelled))))
    }

    /// The code point of `literal`, or its byte if Unicode is off.
    fn member(&self, literal: &ast::Literal) -> Result<u32, Error> {
        if !self.flags.unicode && !literal.c.is_ascii() {
            if literal.byte().is_none() {
                return Err(hints::needs_unicode(span_of(&literal.span)));
            }
            if self.text == Text::Str {
                return Err(hints::invalid_utf8(span_of(&literal.span)));
            }
        }
        Ok(literal.c as u32)
    }

    /// Negates `set` if asked, and refuses bytes that a `str` cannot hold alone.
    fn finish(&self, mut set: Ranges, negated: bool, span: &ast::Span) -> Result<Ranges, Error> {
        if negated {
            set = set.complement(if self.flags.unicode { LAST_CHAR } else { LAST_BYTE });
        }
        if !self.flags.unicode && self.text == Text::Str && !set.is_ascii() {
            return Err(hints::invalid_utf8(span_of(span)));
        }
        Ok(set)
    }

    /// The members of a named class that is not negated, before folding.
    fn look_up(&self, class: &Ast) -> Result<Ranges, Error> {
        let mut translator =
            hir::translate::TranslatorBuilder::new().unicode(self.flags.unicode).build();
        let hir = translator
            .translate("", class)
            .map_err(|error| hints::explain_class(&error, self.source))?;
        let mut members = Vec::new();
        match hir.kind() {
            HirKind::Class(hir::Class::Unicode(class)) => return Ok(Ranges::from_hir(class)),
            HirKind::Class(hir::Class::Bytes(class)) => {
                for range in class.ranges() {
                    members.push((range.start() as u32, range.end() as u32));
                }
            }
            // A class of one character comes back as a literal.
            HirKind::Literal(literal) => {
                for character in String::from_utf8_lossy(&literal.0).chars() {
                    members.push((character as u32, character as u32));
                }
            }
            _ => unreachable!("a class translates to a class or a literal"),
        }
        Ok(Ranges::unsorted(members))
    }
}
