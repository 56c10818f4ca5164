fn main() {
    let _ = prex::Regex::new("a+").unwrap().is_match("a");
    let _ = prex::bytes::RegexSet::new(["a", "b"]).unwrap().is_match(b"a");
}
