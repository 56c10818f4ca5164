//! What the fuzz targets do with their input.

pub mod kernels;

use prex_automata::options::{Engine, Form, Options, Policy, Syntax, Text};
use prex_automata::plan::Planner;
use prex_compiler::codegen;
use prex_compiler::syntax;
use prex_testkit::Pattern;
use prex_testkit::finding::Fault;
use prex_testkit::linked::{self, round_pattern};
use prex_testkit::oracle::Oracle;

/// Compiles a byte of options and then a pattern. Any outcome but a panic will do.
pub fn compile(syntax: Syntax, input: &[u8]) {
    let Some((&choices, source)) = input.split_first() else { return };
    let Ok(source) = str::from_utf8(source) else { return };
    let chosen = |bit: u8| choices >> bit & 1 == 1;
    let options = Options {
        syntax,
        text: if chosen(0) { Text::Bytes } else { Text::Str },
        ignore_case: chosen(1),
        policy: [None, None, Some(Policy::First), Some(Policy::Posix)]
            [usize::from(choices >> 2 & 3)],
        engine: [Engine::Auto, Engine::Auto, Engine::Dfa, Engine::Nfa]
            [usize::from(choices >> 4 & 3)],
    };
    for form in [Form::Tables, Form::Code] {
        let expanded = syntax::parse(source, &options).and_then(|parsed| {
            let plan = Planner::new(&options, form).plan(&parsed)?;
            Ok(codegen::regex(&parsed.info(), &plan, &Default::default()))
        });
        match expanded {
            Ok(tokens) => assert!(!tokens.is_empty()),
            Err(error) => assert!(!prex_compiler::diagnostics::render(&error, source).is_empty()),
        }
    }
}

/// Compares prex with the regex crate. The input is a byte of choices, a byte of length, a pattern
/// and a text.
///
/// The text is repeated and padded, which takes a short input into the vector kernels. The pattern
/// may instead seed the random generator, whose shapes a fuzzer is slow to find.
pub fn differential(input: &[u8]) {
    let [choices, length, rest @ ..] = input else { return };
    let Some((source, text)) = rest.split_at_checked(usize::from(*length % 64)) else { return };
    let pattern = if choices & 2 == 0 {
        Pattern { source: String::from_utf8_lossy(source).into_owned(), bytes: choices & 1 == 1 }
    } else {
        round_pattern(
            source.iter().fold(0, |seed: u64, &byte| seed.rotate_left(8) ^ u64::from(byte)),
            0,
        )
    };
    let Some(oracle) = Oracle::new(&pattern) else { return };
    let padding = b"~".repeat([0, 0, 7, 15, 31, 62, 64, 129][usize::from(choices >> 2 & 7)]);
    let repeats =
        [1, 1, 1, 1, 2, 5, 17, 70][usize::from(choices >> 5)].min(1 + 2_000 / (text.len() + 1));
    let mut text = [&padding[..], &text.repeat(repeats), &padding].concat();
    if !pattern.bytes {
        text = String::from_utf8_lossy(&text).into_owned().into_bytes();
    }
    // An allocation of the exact size lets the address sanitizer see a read past the end.
    let text = text.into_boxed_slice();
    if let Err(finding) = linked::check(&pattern, &oracle, &text) {
        let over_a_limit = matches!(&finding.fault, Fault::Refused(why) if why.contains("limit"));
        assert!(over_a_limit, "{finding}");
    }
}
