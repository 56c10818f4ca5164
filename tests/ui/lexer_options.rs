macro_rules! lexers {
    ($($name:ident { $($variant:tt)* })*) => {$(
        #[derive(prex::Lexer)]
        enum $name { $($variant)* }
    )*};
}

lexers! {
    BareClosure { #[regex("a", |lex| lex.slice().len())] A(usize) }
    BarePath { #[token("a", count)] A(usize) }
    Callback { #[token("a", callback = count)] A(usize) }
    IgnoreCase { #[token("a", ignore(case))] A }
    AllowGreedy { #[regex("a.*", allow_greedy = true)] A }
    Unknown { #[token("a", prority = 1)] A }
    NoCallback { #[token("a", with =)] A }
    Twice { #[token("a", priority = 1, priority = 2)] A }
    NoNumber { #[token("a", priority = high)] A }
    TooHigh { #[token("a", priority = 2147483648)] A }
    Outranked { #[token("a")] A, #[regex("[a-z]", priority = 1)] Letter }
    NoSuchNumber { #[regex("a(b)", group = 2)] A(u8) }
    NoSuchName { #[regex("a(?<digit>b)", group = "digits")] A(u8) }
    MayTakeNoPart { #[regex("a(b)?", group = 1)] A(u8) }
    NoField { #[regex("a(b)", group = 1)] A }
    GroupOfToken { #[token("a(b)", group = 1)] A(u8) }
    GroupAndWith { #[regex("a(b)", group = 1, with = |_| 1)] A(u8) }
    OneErrorForBothStages { #[regex("a(b", group = 1)] A(u8) }
    ByteString { #[token(b"\xFF")] A }
}

#[derive(prex::Lexer)]
#[prex(subpattern digit = "[0-9]")]
enum SubpatternInPrex {
    #[regex("(?&digit)")]
    Digit,
}

#[derive(prex::Lexer)]
#[prex(extras = u8, extras = u16)]
enum ExtrasTwice {
    #[token("a")]
    A,
}

fn main() {
    let _ = (BareClosure::lex("").count(), ExtrasTwice::lex_with("", 1).count());
}
