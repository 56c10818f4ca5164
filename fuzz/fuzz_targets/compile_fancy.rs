#![no_main]

use prex_automata::options::Syntax;

libfuzzer_sys::fuzz_target!(|input: &[u8]| prex_fuzz::compile(Syntax::Fancy, input));
