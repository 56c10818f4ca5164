//! Hyperscan. It reports every end of a match and no groups, so it can only count and grep.

use std::hint::black_box;
use std::sync::Mutex;

use hyperscan::prelude::{BlockDatabase, Builder, Matching, Pattern, Scratch};

use super::measure::{Peer, without_ascii_flag};
use super::{Contestant, Model, Work};

struct Hyperscan(BlockDatabase, Mutex<Scratch>);

pub fn compile(pattern: &str, model: Model) -> Peer {
    let (pattern, unicode) = without_ascii_flag(pattern);
    let mut pattern = Pattern::new(pattern).map_err(|error| error.to_string())?;
    if unicode {
        pattern = pattern.utf8().ucp();
    }
    if model == Model::IsMatch {
        pattern = pattern.single_match();
    }
    let database: BlockDatabase = pattern.build().map_err(|error| error.to_string())?;
    let scratch = database.alloc_scratch().map_err(|error| error.to_string())?;
    Ok(Box::new(Hyperscan(database, Mutex::new(scratch))))
}

impl Contestant for Hyperscan {
    fn run(&self, work: &Work<'_>) -> Option<u64> {
        let scratch = self.1.lock().ok()?;
        let mut total = 0;
        for text in black_box(&work.bytes) {
            let count = |_, _, _, _| {
                total += 1;
                Matching::Continue
            };
            self.0.scan(text, &scratch, count).ok()?;
        }
        Some(total)
    }
}
