//! The flags in force at one place in a pattern.

use regex_syntax::ast::{self, Flag, FlagsItemKind};

use crate::syntax::fold::Case;

#[derive(Clone, Copy, Default)]
pub(super) struct Flags {
    pub(super) ignore_case: bool,
    pub(super) multi_line: bool,
    pub(super) dot_matches_newline: bool,
    pub(super) swap_greed: bool,
    pub(super) unicode: bool,
    pub(super) crlf: bool,
    pub(super) verbose: bool,
}

impl Flags {
    pub(super) fn new(ignore_case: bool) -> Flags {
        Flags { ignore_case, unicode: true, ..Flags::default() }
    }

    pub(super) fn apply(&mut self, written: &ast::Flags) {
        let mut on = true;
        for item in &written.items {
            match item.kind {
                FlagsItemKind::Negation => on = false,
                FlagsItemKind::Flag(Flag::CaseInsensitive) => self.ignore_case = on,
                FlagsItemKind::Flag(Flag::MultiLine) => self.multi_line = on,
                FlagsItemKind::Flag(Flag::DotMatchesNewLine) => self.dot_matches_newline = on,
                FlagsItemKind::Flag(Flag::SwapGreed) => self.swap_greed = on,
                FlagsItemKind::Flag(Flag::Unicode) => self.unicode = on,
                FlagsItemKind::Flag(Flag::CRLF) => self.crlf = on,
                FlagsItemKind::Flag(Flag::IgnoreWhitespace) => self.verbose = on,
            }
        }
    }

    pub(super) fn case(self) -> Case {
        match (self.ignore_case, self.unicode) {
            (false, _) => Case::Exact,
            (true, false) => Case::FoldAscii,
            (true, true) => Case::FoldUnicode,
        }
    }

    /// Appends a letter for each flag that is on and can change what a class means.
    pub(super) fn spell(self, text: &mut String) {
        for (on, letter) in [
            (self.ignore_case, 'i'),
            (self.dot_matches_newline, 's'),
            (self.unicode, 'u'),
            (self.crlf, 'R'),
            (self.verbose, 'x'),
        ] {
            if on {
                text.push(letter);
            }
        }
    }
}
