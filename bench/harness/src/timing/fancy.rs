//! The Rust engines that have look-around: fancy-regex and resharp.

use std::hint::black_box;

use super::contestant::{Contestant, Model, Peer, Work, digest};

pub fn fancy_regex(pattern: &str) -> Peer {
    let regex = fancy_regex::RegexBuilder::new(pattern).backtrack_limit(usize::MAX).build();
    Ok(Box::new(regex.map_err(|error| error.to_string())?))
}

/// resharp prefers the longest match, so its counts may differ. It has no cheap first match with groups.
pub fn resharp(pattern: &str, model: Model) -> Option<Peer> {
    let compile = || {
        let options =
            resharp::RegexOptions::default().unicode(resharp::UnicodeMode::Full).multiline(false);
        let regex =
            resharp::Regex::with_options(pattern, options).map_err(|error| error.to_string())?;
        Ok(Box::new(regex) as Box<dyn Contestant>)
    };
    matches!(model, Model::IsMatch | Model::Count).then(compile)
}

impl Contestant for fancy_regex::Regex {
    fn run(&self, work: &Work<'_>) -> Option<u64> {
        let (regex, mut total) = (black_box(self), 0);
        for &text in black_box(&work.strs) {
            total += match work.model {
                Model::IsMatch => usize::from(regex.is_match(text).ok()?),
                Model::Captures => match black_box(&regex.captures(text).ok()?) {
                    Some(found) => found.get(0)?.end() + 1,
                    None => 0,
                },
                Model::Count => regex
                    .find_iter(text)
                    .try_fold(0, |count, found| found.ok().map(|_| count + 1))?,
                _ => return None,
            };
        }
        Some(total as u64)
    }

    fn digest(&self, work: &Work<'_>) -> Option<u64> {
        let mut hash = 0;
        for &text in &work.strs {
            let spans = match work.model {
                Model::IsMatch => vec![self.is_match(text).ok()?.then_some(0..0)],
                Model::Captures => {
                    let found = self.captures(text).ok()?;
                    found
                        .iter()
                        .flat_map(|found| found.iter())
                        .map(|group| Some(group?.range()))
                        .collect()
                }
                _ => self
                    .find_iter(text)
                    .map(|found| Some(Some(found.ok()?.range())))
                    .collect::<Option<_>>()?,
            };
            hash = spans.into_iter().chain([None]).fold(hash, digest);
        }
        Some(hash)
    }
}

impl Contestant for resharp::Regex {
    fn run(&self, work: &Work<'_>) -> Option<u64> {
        let (regex, mut total) = (black_box(self), 0);
        for &text in black_box(&work.bytes) {
            total += match work.model {
                Model::IsMatch => usize::from(regex.is_match(text).ok()?),
                _ => regex.find_all(text).ok()?.len(),
            };
        }
        Some(total as u64)
    }
}
