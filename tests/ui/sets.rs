use prex::regex_set;

const NAME: &str = "a";

fn main() {
    let _ = regex_set!["a", "b(c", "d"].is_match("a");
    let _ = regex_set!["a", NAME];
    let _ = regex_set!["a", ignore_case = true, "b"];
    let _ = regex_set!["a", r"(?-u)\xFF"];
    let _ = regex_set!["a", "x[xy]*x[xy]{24}z", engine = dfa];
    let _ = prex::bytes::regex_set!["a", "b{4294967295}c"].matches(b"a");
}
