use prex::{captures, is_full_match, is_match};

const UNCLOSED: bool = is_match!("a(b", "ab");

fn main() {
    let text = "text";
    let _ = UNCLOSED && is_match!("a");
    let _ = is_match!("a", engine = nfa);
    let _ = is_match!(text, "a");
    let _ = is_match!("a", text, text);
    let _ = is_match!("a", text, colour = true);
    let _ = is_full_match!("[xy]*x[xy]{24}", text, engine = dfa);
    if let Some((_, word)) = captures!(r"(\w{2-4})", text) {
        println!("{}", word.len());
    }
    let _ = captures!();
}
