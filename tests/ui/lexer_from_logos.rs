use prex::Lexer;

#[derive(Lexer)]
#[logos(skip r"\s+", extras = usize)]
enum Settings {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[logos(subpattern digit = "[0-9]")]
enum Subpattern {
    #[regex("(?&digit)+")]
    Number,
}

fn main() {}
