//! Spelling a pattern so that the class of a symbol tells all that is asked about it.
//!
//! Where symbols are bytes, other patterns leave a Unicode word boundary to the NFA, which decodes the
//! text. Here it can be said with look-around instead.

use crate::alphabet::Spelling;
use crate::expr::{Around, ByteSet, CharSet, Expr, Kind, Look, Span};
use crate::options::Text;

pub(super) fn of(expr: &Expr, text: Text) -> Spelling {
    let spelling = Spelling::new(vec![expr.clone()], text);
    if spelling.no_dfa.is_none() {
        return spelling;
    }
    let (mut expr, span) = (expr.clone(), expr.span);
    spell_out_words(&mut expr);
    if text == Text::Str {
        let inside = Kind::Bytes(ByteSet::range(0x80, 0xBF));
        expr.kind = Kind::Concat(vec![beside(false, true, inside, span), expr.clone()]);
    }
    Spelling { no_dfa: None, ..Spelling::new(vec![expr.to_utf8()], Text::Bytes) }
}

fn beside(behind: bool, negated: bool, kind: Kind, span: Span) -> Expr {
    Expr { kind: Kind::Around(Around { behind, negated }, Box::new(Expr { kind, span })), span }
}

fn spell_out_words(expr: &mut Expr) {
    match &expr.kind {
        Kind::Look(look, Some(word)) => expr.kind = word_boundary(*look, word, expr.span),
        _ => expr.children_mut().iter_mut().for_each(spell_out_words),
    }
}

fn word_boundary(look: Look, word: &CharSet, span: Span) -> Kind {
    let node = |kind: Kind| Expr { kind, span };
    let is_word = |behind: bool, is: bool| beside(behind, !is, Kind::Chars(word.clone()), span);
    let both = |behind: bool, ahead: bool| {
        node(Kind::Concat(vec![is_word(true, behind), is_word(false, ahead)]))
    };
    // The forms that need no word character would otherwise hold inside one.
    let is_other = |behind: bool| {
        let edge = Kind::Look(if behind { Look::Start } else { Look::End }, None);
        let any = Kind::Chars(CharSet::from_sorted(vec![(0, char::MAX as u32)]));
        let readable = beside(behind, false, Kind::Choice(vec![node(edge), node(any)]), span);
        node(Kind::Concat(vec![is_word(behind, false), readable]))
    };
    match look {
        Look::Boundary { .. } => Kind::Choice(vec![both(true, false), both(false, true)]),
        Look::WordStart { .. } => both(false, true).kind,
        Look::WordEnd { .. } => both(true, false).kind,
        Look::WordStartHalf { .. } => is_other(true).kind,
        Look::WordEndHalf { .. } => is_other(false).kind,
        _ => Kind::Choice(vec![
            both(true, true),
            node(Kind::Concat(vec![is_other(true), is_other(false)])),
        ]),
    }
}
