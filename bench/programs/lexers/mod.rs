//! Lexers for JSON, Veryl and the language of `examples/script`, beside logos.

mod json;
#[path = "../../../examples/script/tokens.rs"]
mod own_script;
mod peer_script;
mod texts;

use std::fs::read_to_string;
use std::hint::black_box;
use std::ops::Range;
use std::time::Duration;

use harness::Result;
use harness::data::shared_folder;
use harness::race::{race_on_each, summarise};

use self::json::{OwnJson, PeerJson};

const TIME_FOR_A_CASE: Duration = Duration::from_millis(500);
const TARGET: f64 = 1.2;

/// Checks and times the lexers. The arguments number the tokens of Veryl.
pub fn main<Own, Peer>(own: impl Fn(Own) -> usize, peer: impl Fn(Peer) -> usize) -> Result<()>
where
    Own: prex::Lexer<'static>,
    Peer: logos::Logos<'static, Source = str, Extras = ()>,
{
    let shared = shared_folder()?;
    let read = |path: &str| read_to_string(shared.join(path)).map(|text| &*text.leak());
    let mut ratios = Vec::new();
    for (name, texts) in [
        ("JSON, compact", texts::json(false)),
        ("JSON, indented", texts::json(true)),
        ("JSON, real strings", vec![read("conformance/real-world.jsonl")?]),
        ("JSON, real records", vec![read("conformance/rust.jsonl")?]),
    ] {
        ratios.push(compare(name, &texts, &OwnJson::code, &PeerJson::code)?);
    }
    summarise("JSON beside logos", &ratios, TARGET);

    let sample = read("bench/haystacks/parol-veryl.vl")?;
    let keywords = read("bench/veryl-tokens.txt")?.lines();
    let keywords = Vec::from_iter(keywords.filter_map(|rule| rule.split(r"\b").nth(1)));
    let veryl = compare("Veryl", &texts::veryl(sample, &keywords), &own, &peer)?;
    summarise("Veryl beside logos", &[veryl], TARGET);
    compare("Veryl, repeating", &[sample], &own, &peer)?;

    summarise("Script beside logos", &[compare_scripts(&texts::script())?], TARGET);
    Ok(())
}

fn compare<'t, Own, Peer>(
    name: &str,
    texts: &[&'t str],
    own: &impl Fn(Own) -> usize,
    peer: &impl Fn(Peer) -> usize,
) -> Result<f64>
where
    Own: prex::Lexer<'t>,
    Peer: logos::Logos<'t, Source = str, Extras = ()>,
{
    let own = |text| Own::lex(text).map(|next| next.ok().map(|(token, at)| (own(token), at)));
    let peer = |text| Peer::lexer(text).spanned().map(|(token, at)| Some((peer(token.ok()?), at)));
    let mut tokens = 0;
    for &text in texts {
        if !own(text).eq(peer(text)) || own(text).any(|token| token.is_none()) {
            return Err(format!("{name}: the tokens differ, or some text has none").into());
        }
        tokens += own(text).count();
    }
    time(name, texts, tokens, [&|text| digest(own(text)), &|text| digest(peer(text))])
}

fn compare_scripts(texts: &[&str]) -> Result<f64> {
    let (mut own, mut peer) = (Vec::new(), Vec::new());
    for text in texts {
        own_script::scan(text, |token, span, line| own.push(format!("{token:?} {span:?} {line}")));
        peer_script::scan(text, |token, span, line| {
            peer.push(format!("{token:?} {span:?} {line}"))
        });
    }
    if own != peer || own.iter().any(|token| token.starts_with("Err")) {
        return Err("Script: the tokens differ, or some text has none".into());
    }
    macro_rules! work {
        ($side:ident) => {
            &|text| {
                let mut sum = 0;
                $side::scan(text, |token, span, line| {
                    black_box(&token);
                    sum = mix(sum, (line, span));
                });
                sum
            }
        };
    }
    time("Script", texts, own.len(), [work!(own_script), work!(peer_script)])
}

/// Prints the speeds of prex and logos, and gives their ratio.
fn time<'t>(
    name: &str,
    texts: &[&'t str],
    tokens: usize,
    workers: [&dyn Fn(&'t str) -> usize; 2],
) -> Result<f64> {
    let times = race_on_each(TIME_FOR_A_CASE, texts, workers)?;
    let bytes: usize = texts.iter().map(|text| text.len()).sum();
    let ([own, peer], ratio) = (times.map(|ns| 1e3 * bytes as f64 / ns), times[1] / times[0]);
    println!(
        "  {name:18} {tokens:6} tokens  prex {own:5.0} MB/s  logos {peer:5.0} MB/s  {ratio:.2}x"
    );
    Ok(ratio)
}

fn digest(tokens: impl Iterator<Item = Option<(usize, Range<usize>)>>) -> usize {
    tokens.flatten().fold(0, mix)
}

#[inline]
fn mix(sum: usize, (code, at): (usize, Range<usize>)) -> usize {
    sum.rotate_left(1) ^ (code + at.start + at.end)
}
