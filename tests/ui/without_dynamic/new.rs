fn main() {
    let _ = prex::Regex::new("a+").unwrap().is_match("a");
}
