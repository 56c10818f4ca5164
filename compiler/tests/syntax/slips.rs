//! Patterns that compile with a warning.

use prex_automata::Error;
use prex_automata::options::{Options, Syntax, Text};
use prex_compiler::syntax::{parse, slips};

use crate::{dialect, soup};

fn slips_in(pattern: &str, syntax: Syntax) -> Vec<Error> {
    let options = Options { text: Text::Bytes, ..dialect(syntax) };
    slips(&parse(pattern, &options).unwrap(), syntax, None)
}

/// Checks rows of a pattern with its one slip between `«` and `»`, and words of the warning.
fn assert_slips(syntax: Syntax, rows: &[(&str, &str)], sound: &[&str]) {
    for (marked, words) in rows {
        let mut pattern = marked.replace(['«', '»'], "");
        let [slip] = &slips_in(&pattern, syntax)[..] else { panic!("{marked}: not one slip") };
        pattern.insert(slip.span().unwrap().end, '»');
        pattern.insert(slip.span().unwrap().start, '«');
        assert_eq!(pattern, *marked, "{slip}");
        assert!(slip.to_string().contains(words), "{marked}: {slip}");
    }
    for pattern in sound {
        assert_eq!(slips_in(pattern, syntax), [], "{pattern}");
    }
}

#[test]
fn in_xsd() {
    let rows = [
        ("«^»[0-9A-F]{4}$", "drop `^` and `$`"),
        ("a|(b«$»)", "[$]"),
        (r"«\p{IsBasicLatn}»", r"`\p{IsBasicLatin}`"),
        (r"[a«\P{Islatin1supplement}»]", r"`\P{IsLatin-1Supplement}`"),
        (r"«\p{IsKlingon}»", "name a block"),
        ("«[:space:]»", r"write `\s`"),
        (r"a«[b-[b]]»", "matches no text"),
    ];
    assert_slips(
        Syntax::Xsd,
        &rows,
        &[r"$\d+", "a^b", "1($|£)", r"\^a[$]", "^?a", r"[\\p{IsX}]", r"\p{IsGreek}"],
    );
}

#[test]
fn in_ere() {
    let rows = [
        (r"[ «\t»]", "the character itself"),
        (r"[^«\s»\d]", "[:space:]"),
        ("«[:alpha:]»+", "`[[:alpha:]]`"),
        ("a«^»b", "matches no text"),
    ];
    assert_slips(Syntax::Ere, &rows, &["[ \t]", r"[\]", r"[\/]", r"[\\t]", r"\\t", "[:word:]"]);
}

#[test]
fn in_the_default_dialect() {
    let rows = [
        ("a«[:space:]»", "`[[:space:]]`"),
        ("«[^:digit:]»", "`[^[:digit:]]`"),
        ("(?-u)«[:^word:]»", "`[^[:word:]]`"),
        (r"«[^\s\S]»", "matches no text"),
        ("^a$«\n»", "matches no text"),
        (r"a\b«b»", "matches no text"),
        (r"\b«\B»", "matches no text"),
        ("(«a»$){2}", "matches no text"),
        ("(?m)a«^»", "matches no text"),
    ];
    let sound =
        ["[[:space:]]", "[:a:]", r"[^\s\S]*", "a|$b", "(?m)a$\n^b", r"é\b", "(^a|b)+", "$^"];
    assert_slips(Syntax::Rust, &rows, &sound);
}

#[test]
fn nested_repeats_are_checked_quickly() {
    let pattern = format!("{}^a|b{}", "(?:".repeat(100), ")+".repeat(100));
    assert_eq!(slips_in(&pattern, Syntax::Rust), []);
}

/// Over ASCII and with counts up to two, the check is exact.
#[test]
fn a_pattern_is_called_unmatchable_exactly_if_no_short_text_matches() {
    let mut texts = vec![String::new()];
    for shorter in 0..341 {
        texts.extend(["a", "-", "\n", "\r"].map(|next| texts[shorter].clone() + next));
    }
    let pieces = r"a - \n ^ $ (?m:^) (?Rm:$) \b \B \< (?:^|a) (?:a$)* (?:\b-)+ [a&&b] |";
    let mut unmatchable = 0;
    for pattern in soup(pieces, 3, 400) {
        let regex = regex::Regex::new(&pattern).unwrap();
        let matches = texts.iter().any(|text| regex.is_match(text));
        assert_eq!(slips_in(&pattern, Syntax::Rust).is_empty(), matches, "{pattern}");
        unmatchable += usize::from(!matches);
    }
    assert!(unmatchable > 40, "{unmatchable}");
}
