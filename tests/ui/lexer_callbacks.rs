use prex::{Lexer, Tokens};

#[derive(Lexer)]
enum WrongResult {
    #[regex("[0-9]+", with = |lex| lex.slice().len())]
    Number(u32),
    #[regex("[a-z]+", with = name)]
    Name,
}

fn name(_: &mut Tokens<'_, WrongResult>) -> Option<String> {
    None
}

#[derive(Lexer)]
enum WrongParameter {
    #[regex("[0-9]+", with = str::len)]
    Number(usize),
}

#[derive(Default)]
struct Fault;

#[derive(Lexer)]
#[prex(error = Fault)]
enum WrongError {
    #[regex("[0-9]+", with = |lex| lex.slice().parse::<u8>())]
    Number(u8),
}

struct Opaque;

#[derive(Lexer)]
#[prex(error = Opaque, extras = Opaque)]
enum NoDefaults {
    #[token("a")]
    A,
}

fn main() {
    let _ = NoDefaults::lex("");
}
