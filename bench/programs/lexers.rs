//! Lexers for JSON and Veryl.

use std::fs::read_to_string;
use std::hint::black_box;
use std::ops::Range;
use std::time::Duration;

use harness::Result;
use harness::data::shared_folder;
use harness::race::{race, summarise};

const TIME_FOR_A_CASE: Duration = Duration::from_millis(250);

/// The same rules for either derive.
macro_rules! json {
    ($name:ident, $derive:path, $skip:meta) => {
        #[derive($derive)]
        #[$skip]
        enum $name<'a> {
            #[token("{")]
            OpenObject,
            #[token("}")]
            CloseObject,
            #[token("[")]
            OpenArray,
            #[token("]")]
            CloseArray,
            #[token(":")]
            Colon,
            #[token(",")]
            Comma,
            #[token("true")]
            True,
            #[token("false")]
            False,
            #[token("null")]
            Null,
            #[regex(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?")]
            Number(&'a str),
            #[regex(r#""(?:[^"\\\x00-\x1F]|\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
            String(&'a str),
        }

        impl $name<'_> {
            #[inline]
            fn code(self) -> usize {
                match self {
                    Self::OpenObject => 0,
                    Self::CloseObject => 1,
                    Self::OpenArray => 2,
                    Self::CloseArray => 3,
                    Self::Colon => 4,
                    Self::Comma => 5,
                    Self::True => 6,
                    Self::False => 7,
                    Self::Null => 8,
                    Self::Number(text) => 9 + 2 * text.len(),
                    Self::String(text) => 10 + 2 * text.len(),
                }
            }
        }
    };
}

json!(OwnJson, prex::Lexer, skip(r"[ \t\r\n]+"));
json!(PeerJson, logos::Logos, logos(skip r"[ \t\r\n]+"));

/// Checks and times the lexers. The arguments number the tokens of Veryl.
pub fn main<Own, Peer>(own: impl Fn(Own) -> usize, peer: impl Fn(Peer) -> usize) -> Result<()>
where
    Own: prex::Lexer<'static>,
    Peer: logos::Logos<'static, Source = str, Extras = ()>,
{
    let shared = shared_folder()?;
    let read = |path: &str| read_to_string(shared.join(path)).map(|text| &*text.leak());
    let (strings, numbers) =
        (read("conformance/real-world.jsonl")?, read("conformance/rust.jsonl")?);
    let mut indented = String::new();
    for line in numbers.lines() {
        indented += &format!("{:#}\n", line.parse::<serde_json::Value>()?);
    }
    let mut ratios = Vec::new();
    for (name, text) in [("strings", strings), ("compact", numbers), ("indented", &indented)] {
        ratios.push(compare(&format!("JSON, {name}"), text, &OwnJson::code, &PeerJson::code)?);
    }
    summarise("JSON beside logos", &ratios, 1.0);
    let veryl = compare("Veryl", read("bench/haystacks/parol-veryl.vl")?, &own, &peer)?;
    summarise("Veryl beside logos", &[veryl], 1.0);
    Ok(())
}

fn compare<'t, Own, Peer>(
    name: &str,
    text: &'t str,
    own: &impl Fn(Own) -> usize,
    peer: &impl Fn(Peer) -> usize,
) -> Result<f64>
where
    Own: prex::Lexer<'t>,
    Peer: logos::Logos<'t, Source = str, Extras = ()>,
{
    let own =
        || Own::lex(black_box(text)).map(|next| next.ok().map(|(token, at)| (own(token), at)));
    let peer =
        || Peer::lexer(black_box(text)).spanned().map(|(token, at)| Some((peer(token.ok()?), at)));
    if !own().eq(peer()) || own().any(|token| token.is_none()) {
        return Err(format!("{name}: the tokens differ, or some text has none").into());
    }
    let times = race(TIME_FOR_A_CASE, [&|| digest(own()), &|| digest(peer())])?;
    let ([own_rate, peer_rate], ratio) =
        (times.map(|ns| 1e3 * text.len() as f64 / ns), times[1] / times[0]);
    let count = own().count();
    println!(
        "  {name:15} {count:6} tokens  prex {own_rate:5.0} MB/s  logos {peer_rate:5.0} MB/s  {ratio:.2}x"
    );
    Ok(ratio)
}

fn digest(tokens: impl Iterator<Item = Option<(usize, Range<usize>)>>) -> usize {
    tokens.flatten().fold(0, |sum, (code, at)| sum.rotate_left(1) ^ (code + at.start + at.end))
}
