use prex::Lexer;

#[derive(Lexer)]
enum Empty {
    #[regex("[0-9]*")]
    Number,
}

#[derive(Lexer)]
enum OnlyAnAssertion {
    #[regex(r"a|\b")]
    Edge,
}

#[derive(Lexer)]
enum Hidden {
    #[regex("[a-z]+")]
    Name,
    #[token("if")]
    If,
}

#[derive(Lexer)]
#[skip(r"\s+")]
enum HiddenBySkip {
    #[token("\n", engine = nfa)]
    Newline,
}

#[derive(Lexer)]
enum AlwaysShorter {
    #[regex(r"é\B")]
    Prefix,
    #[regex(r"\w+")]
    Word,
}

#[derive(Lexer)]
enum Nothing {
    #[regex("a^b")]
    Never,
}

#[derive(Lexer)]
enum BadPattern {
    #[token("(")]
    Open,
    #[regex("(")]
    Group,
}

#[derive(Lexer)]
enum TooLarge {
    #[regex("[xy]*x[xy]{24}", engine = dfa)]
    Window,
}

#[derive(Lexer)]
enum TwoFields {
    #[regex("[0-9]+")]
    Pair(u8, u8),
}

#[derive(Lexer)]
enum Misplaced {
    #[skip(" ")]
    Space,
}

#[derive(Lexer)]
enum NoString {
    #[token]
    Plus,
}

#[derive(Lexer)]
enum NoRules {
    Plus,
}

#[derive(Lexer)]
struct NoEnum;

#[derive(Lexer)]
enum Character {
    #[token('+')]
    Plus,
}

fn main() {
    let _ = (Empty::lex("").count(), TwoFields::lex("").count(), NoEnum::lex("").count());
}
