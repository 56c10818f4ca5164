//! Checks constants while the program builds, and its arguments with the same function.
//!
//! `cargo run --example checked_constants -- '#0af' teal` checks your own colours. Misspell one in
//! `PALETTE`, and the build fails.

const _: () = assert!(prex::is_match!(r"^\d+\.\d+\.\d+", env!("CARGO_PKG_VERSION")));

/// A CSS colour in hexadecimal.
struct Colour<'a>(&'a str);

impl Colour<'_> {
    const fn new(text: &str) -> Option<Colour<'_>> {
        if prex::is_full_match!("#([0-9a-f]{3}){1,2}", text, ignore_case = true) {
            Some(Colour(text))
        } else {
            None
        }
    }
}

const PALETTE: [Colour; 2] =
    [Colour::new("#1E90FF").expect("not a colour"), Colour::new("#fa0").expect("not a colour")];

fn main() {
    for Colour(colour) in PALETTE {
        println!("{colour}: a colour, checked by the compiler");
    }
    for argument in std::env::args_os().skip(1) {
        let text = argument.to_string_lossy();
        println!("{text}: {}", if Colour::new(&text).is_some() { "a colour" } else { "no colour" });
    }
}
