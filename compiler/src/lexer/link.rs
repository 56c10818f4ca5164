//! A lexer's rules as the runtime's data, with no rustc between. The tables are leaked.

use prex_runtime::lexer::Rules;
use prex_runtime::program::words;

use super::LexerPlan;
use crate::link::{Linker, keep_all};
use crate::options::Text;

impl LexerPlan {
    /// The argument for `Scanner::step`.
    pub fn link(&self) -> Rules {
        let (table, labels) = self.tables();
        let mut machine = self.machine.clone();
        Rules {
            dfa: Linker::new(&machine, Text::Str).table(table),
            labels: words(labels.leak()),
            blanks: self.blank_table().map(|table| &words(table.leak())[0]),
            loose: keep_all(self.loose.iter().map(|(rule, nfa)| {
                machine.nfa = nfa.clone();
                (*rule, Linker::new(&machine, Text::Str).nfa(0))
            })),
        }
    }
}
