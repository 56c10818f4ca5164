use prex::FromRegex;

#[derive(FromRegex)]
#[regex(r"(?<host>\w+):(?<prot>\d+)")]
struct NoGroup<'a> {
    host: &'a str,
    port: u16,
}

#[derive(FromRegex)]
#[regex(r"(?<host>\w+)(?::(?<port>\d+))?")]
struct NotOptional<'a> {
    host: &'a str,
    port: u16,
}

#[derive(FromRegex)]
#[regex(r"(\d+)")]
struct TooFew(u8, u16);

#[derive(FromRegex)]
#[regex("([0-9]+)", syntax = ere)]
struct Unnamed {
    number: u8,
}

#[derive(FromRegex)]
#[regex("(a")]
struct BadPattern(String);

#[derive(FromRegex)]
#[regex("([xy]*)x[xy]{24}", engine = dfa)]
struct TooLarge(String);

#[derive(FromRegex)]
struct NoPattern;

#[derive(FromRegex)]
#[regex = "a"]
struct NoBrackets;

#[derive(FromRegex)]
#[regex("a")]
enum Misplaced {
    Missing,
    OnField(#[regex("(a)")] u8),
}

#[derive(FromRegex)]
#[prex(crate = "prex")]
#[regex("a")]
struct Quoted;

#[derive(FromRegex)]
#[regex("(a)")]
struct Bytes<'a>(&'a [u8]);

#[derive(FromRegex)]
union Either {
    number: u8,
}

fn main() {
    let _ = (NoGroup::parse(""), BadPattern::parse(""), Misplaced::parse(""));
}
