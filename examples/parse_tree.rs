//! Reads `Accept` headers, lists within lists, with one pattern.
//!
//! `cargo run --example parse_tree -- 'text/html;q=0.9, */*'`; with no argument it reads a sample.

use std::process::ExitCode;

use prex::tree::Node;
use prex::{Parser, parser};

static ACCEPT: &Parser = parser!(
    r#"(?x)
    (?<range>
        (?<media> [\w*.+-]+ / [\w*.+-]+ )
        (?: \s* ; \s* (?<name> [\w-]+ ) = (?<value> [\w.+-]+ | "[^"]*" ) )*
        (?: \s* , \s* | $ )
    )+"#
);

const SAMPLE: &str = r#"text/html;level=1;q=0.9, application/ld+json; profile="a, b", */*;q=0.1"#;

fn main() -> ExitCode {
    let header = std::env::args_os().nth(1);
    let header = header.as_ref().map_or(SAMPLE.into(), |header| header.to_string_lossy());
    let Some(tree) = ACCEPT.parse(&header) else {
        eprintln!("{header:?} is not an Accept header");
        return ExitCode::FAILURE;
    };
    for range in rounds(tree.root(), "range") {
        for media in rounds(range, "media") {
            println!("{} at bytes {:?}", media.as_str(), media.span());
        }
        for (name, value) in rounds(range, "name").zip(rounds(range, "value")) {
            println!("    {} = {}", name.as_str(), value.as_str());
        }
    }
    ExitCode::SUCCESS
}

fn rounds<'a, 't>(within: Node<'a, 't>, group: &str) -> impl Iterator<Item = Node<'a, 't>> {
    within.named_rounds(group).expect("the pattern has this group")
}
