//! The text being searched: its characters, and what assertions see in it.

use prex_automata::expr::{CharSet, Context};
use prex_automata::program::utf8;

thread_local! {
    static WORD: CharSet = prex_compiler::syntax::word_chars();
}

/// The length of the character at `at`, or 1 for a byte that begins none.
pub fn unit_len(text: &[u8], at: usize) -> usize {
    utf8::decode(text, at).map_or(1, |(_, len)| len)
}

/// What assertions see in a character.
pub fn context(code_point: u32) -> Context {
    if code_point < 0x80 { Context::of_byte(code_point as u8) } else { by_word(code_point) }
}

fn by_word(code_point: u32) -> Context {
    if WORD.with(|word| word.contains(code_point)) { Context::UnicodeWord } else { Context::Other }
}

/// What assertions see behind `at` and ahead of it.
pub fn around(text: &[u8], at: usize) -> (Context, Context) {
    let side = |byte: Option<&u8>, decode: &dyn Fn() -> Option<(u32, usize)>| match byte {
        None => Context::Edge,
        Some(&ascii @ ..0x80) => Context::of_byte(ascii),
        Some(_) => decode().map_or(Context::Invalid, |(code_point, _)| by_word(code_point)),
    };
    (
        side(text[..at].last(), &|| utf8::decode(&text[..at], utf8::lead_before(text, at))),
        side(text.get(at), &|| utf8::decode(text, at)),
    )
}
