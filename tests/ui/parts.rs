use prex::{FromRegex, Lexer, Regex, parts, regex};

parts! {
    FAULTY = "a{2-4}";
    ON_FAULTY = "(?&FAULTY)b";
    PING = "a(?&PONG)";
    PONG = "b(?&PING)?";
    LAZY = "a+?";
    NAMED = "(?<n>a)";
    NAMED = "b";
    COMMA = "a", NEXT = "b";
    static WRONG = "a";
}

static USES_FAULTY: &Regex = regex!("(?&ON_FAULTY)");

#[derive(FromRegex)]
#[regex("(?&PING)")]
struct UsesCycle;

#[derive(FromRegex)]
#[regex("(?&ABSENT)(.)")]
struct UsesUnknown(char);

#[derive(Lexer)]
enum Token {
    #[regex("(?&FAULTY)")]
    Faulty,
}

fn main() {
    assert!(USES_FAULTY.is_match("") && UsesCycle::parse("").is_ok() && Token::lex("").count() == 0);
    assert!(UsesUnknown::parse("").is_ok_and(|parsed| parsed.0 == 'a'));
    assert!(regex!(concat!("^", "(?&LAZZY)")).is_match(""));
    let _ = regex!("(?&LAZY)[");
    let _ = regex!("x(?&LAZY)", policy = posix);
    let _ = regex!("(?&NAMED)-(?&NAMED)");
    let _ = regex!("(?&two words)");
}
