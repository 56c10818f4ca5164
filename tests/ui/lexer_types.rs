use prex::Lexer;

struct Colour;

#[derive(Lexer)]
enum NotParsed {
    #[regex("[a-z]+")]
    Word(Colour),
}

#[derive(Lexer)]
enum NotStr<'a> {
    #[regex("[a-z]+")]
    Word(&'a [u8]),
}

#[derive(Lexer)]
#[prex(krate = prex)]
enum Misspelt {
    #[token("+")]
    Plus,
}

fn main() {
    let _ = (NotParsed::lex("").count(), NotStr::lex("").count(), Misspelt::lex("").count());
}
