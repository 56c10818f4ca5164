//! The front ends and their errors, through `syntax::parse`.

mod around;
mod ere;
mod errors;
mod limits;
mod parts;
mod rust;
mod slips;
mod xsd;

use prex_automata::expr::{CharSet, Expr, Kind};
use prex_automata::options::{Options, Syntax};
use prex_compiler::syntax::parse;

fn dialect(syntax: Syntax) -> Options {
    Options { syntax, ..Options::default() }
}

/// The tree of `pattern`, with each leaf as written.
fn shape(pattern: &str, options: &Options) -> String {
    fn show(expr: &Expr, source: &str) -> String {
        let children: Vec<_> = expr.children().iter().map(|child| show(child, source)).collect();
        let children = children.join(" ");
        match &expr.kind {
            Kind::Empty => "ε".to_owned(),
            Kind::Look(look, _) => format!("{look:?}"),
            Kind::Chars(_) | Kind::Bytes(_) => source[expr.span.start..expr.span.end].to_owned(),
            Kind::Concat(_) => format!("seq({children})"),
            Kind::Choice(_) => format!("or({children})"),
            Kind::Around(around, _) => format!("{}{children})", around.opening()),
            Kind::Atomic(_) => format!("(?>{children})"),
            Kind::Group(id, _) => format!("#{}({children})", id.0),
            Kind::Repeat(repeat, _) => {
                let name = if repeat.question_mark { "maybe" } else { "repeat" };
                let lazy = if repeat.greedy { "" } else { "lazy " };
                let max = repeat.max.map_or(String::new(), |max| max.to_string());
                format!("{lazy}{name} {}..{max}({children})", repeat.min)
            }
        }
    }
    show(&parse(pattern, options).unwrap().expr, pattern)
}

fn chars(class: &str, options: &Options) -> CharSet {
    match parse(class, options).unwrap().expr.kind {
        Kind::Chars(set) => set,
        other => panic!("{class} is {other:?}"),
    }
}

/// Checks rows of a class, characters in it and characters not in it.
fn assert_members(options: &Options, rows: &[(&str, &str, &str)]) {
    for (class, inside, outside) in rows {
        let set = chars(class, options);
        let found: String =
            inside.chars().chain(outside.chars()).filter(|c| set.contains(*c as u32)).collect();
        assert_eq!(found, *inside, "{class}");
    }
}

/// Checks rows of a pattern with its fault between `«` and `»`, and words of the error.
fn assert_faults(options: &Options, rows: &[(&str, &str)]) {
    for (marked, words) in rows {
        let mut pattern = marked.replace(['«', '»'], "");
        let error = parse(&pattern, options).expect_err(marked);
        let span = error.span().expect(marked);
        pattern.insert(span.end, '»');
        pattern.insert(span.start, '«');
        assert_eq!(pattern, *marked, "{error}");
        assert!(error.to_string().contains(words), "{marked}: {error}");
    }
}

/// Seeded patterns of up to `most` of the space-separated `pieces`.
fn soup(pieces: &str, most: usize, count: usize) -> Vec<String> {
    let pieces: Vec<_> = pieces.split_whitespace().collect();
    let mut state = 0x5EED_u64;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    (0..count).map(|_| (0..=below(most)).map(|_| pieces[below(pieces.len())]).collect()).collect()
}
