// rustc reports each of these strings itself, and prex adds nothing.

use prex::{FromRegex, Lexer, Regex, regex};

static DIGITS: &Regex = regex!("\d+");

#[derive(FromRegex)]
#[regex("(\w)")]
struct Letter(char);

#[derive(Lexer)]
#[skip("\s")]
enum Token {
    #[token("+")]
    Plus,
}

fn main() {
    let _: Vec<usize> = regex!(concat!("a", "\.")).find_iter("").map(|found| found.len()).collect();
    let _ = DIGITS.is_match("") && prex::is_match!("\(", "");
    let _ = (Letter::parse("").is_ok(), Token::lex("").count());
}
