//! PCRE2 with its JIT.

use std::hint::black_box;
use std::sync::Mutex;

use pcre2::bytes::{CaptureLocations, Regex, RegexBuilder};

use super::contestant::{Contestant, Model, Peer, Work};
use super::measure::without_ascii_flag;

struct Pcre2 {
    regex: Regex,
    /// The crate's `captures` maps a new JIT stack on each call, which would hide the engine's speed.
    locations: Mutex<CaptureLocations>,
}

pub fn compile(pattern: &str) -> Peer {
    let (pattern, unicode) = without_ascii_flag(pattern);
    let mut builder = RegexBuilder::new();
    builder.jit(true).max_jit_stack_size(Some(1 << 24)).utf(unicode).ucp(unicode);
    let regex = builder.build(&pattern).map_err(|error| error.to_string())?;
    Ok(Box::new(Pcre2 { locations: Mutex::new(regex.capture_locations()), regex }))
}

impl Contestant for Pcre2 {
    fn run(&self, work: &Work<'_>) -> Option<u64> {
        let regex = black_box(&self.regex);
        let locations = &mut *self.locations.lock().ok()?;
        let mut total = 0;
        for text in black_box(&work.bytes) {
            match work.model {
                Model::IsMatch | Model::IsFullMatch => {
                    total += usize::from(regex.is_match(text).ok()?)
                }
                Model::Captures | Model::FullCaptures => {
                    total += regex.captures_read(locations, text).ok()?.map_or(0, |m| m.end() + 1);
                }
                Model::Count | Model::CountSpans => {
                    for found in regex.find_iter(text) {
                        let found = found.ok()?;
                        let length = found.end() - found.start();
                        total += if work.model == Model::Count { 1 } else { length };
                    }
                }
                Model::CountCaptures => {
                    let mut at = 0;
                    while at <= text.len()
                        && let Some(found) = regex.captures_read_at(locations, text, at).ok()?
                    {
                        total += (0..locations.len()).filter_map(|i| locations.get(i)).count();
                        at = found.end() + usize::from(found.start() == found.end());
                    }
                }
            }
        }
        Some(total as u64)
    }
}
