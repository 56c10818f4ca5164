use prex::regex;

fn main() {
    regex!("日本語🦀e\u{301}{2-4}");
    regex!("\tkey\0(value");
    regex!(
        r"(?x)
        (?<year>  \d{4} ) -
        (?<month> \d{1-2} ) -
        (?<day>   \d{2} )"
    );
    regex!(concat!("^[a-z]+", "[0-9", "$"));
    regex!(include_str!("unclosed.txt"));
}
