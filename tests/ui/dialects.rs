use prex::regex;

fn main() {
    regex!("[a-z]+?", syntax = xsd);
    regex!("(?i)abc", syntax = xsd);
    regex!(r"\$\d+", syntax = xsd);
    regex!(r"\p{Greek}", syntax = xsd);
    regex!("[a-z-[aeiou]0-9]", syntax = xsd);
    regex!(r"\d+", syntax = ere);
    regex!("[[:word:]]", syntax = ere);
    regex!("a.*?b", syntax = ere);
}
