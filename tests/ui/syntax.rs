use prex::regex;

fn main() {
    regex!("a{2-4}");
    regex!("a{,4}");
    regex!("fn main() {");
    regex!("(?<=(€))price");
    regex!(r"(\w)\1");
    regex!("(a|b");
    regex!("[z-a]");
    regex!("*.rs");
    regex!(r"\p{Elvish}");
    regex!("(?<year>..)(?<year>..)");
    regex!(r"(?-u)\xFF");
    prex::bytes::regex!("(?-u)[é]");
    regex!("a+?", policy = posix);
    regex!("a(?=b)", policy = posix);
    regex!(r"\d++(?!x)");
}
