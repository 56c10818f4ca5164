fn main() {
    let _ = prex::bytes::RegexSet::new(["a", "b"]).unwrap().is_match(b"a");
}
