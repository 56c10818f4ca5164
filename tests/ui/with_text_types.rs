const _: () = assert!(prex::is_full_match!(r"\d+", "1.5"), "not a number");

fn main() {
    let _ = prex::is_match!("a", b"bytes");
    let _: Option<(&str, &str)> = prex::captures!("(a)?", "a");
}
