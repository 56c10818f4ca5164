use prex::{Parser, parser};

static UNCLOSED: &Parser = parser!("(a|aa*");

fn main() {
    parser!();
    parser!("a+?").parse("a");
    parser!("a*?", syntax = ere);
    parser!("a|ab", policy = first);
    parser!("a", longest = true);
    parser!("(a?){600}a{600}", engine = dfa);
    parser!("(){1000000}");
    parser!("a(?!b)");
    let _: u8 = UNCLOSED.as_str().as_bytes()[0];
}
