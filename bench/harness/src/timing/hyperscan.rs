//! Hyperscan. It reports every end of a match and no groups, so it can only count and grep.

use std::hint::black_box;
use std::io::Read;
use std::sync::Mutex;
use std::time::Instant;

use hyperscan::prelude::{BlockDatabase, Builder, Matching, Pattern, Scratch, StreamingDatabase};

use super::contestant::{Contestant, Model, Peer, Work};
use super::measure::without_ascii_flag;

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

/// The seconds that stream mode takes to report where matches end in what `reader` gives, unless it
/// refuses the pattern. Its classes are ASCII, since it has no `\b` for Unicode.
pub fn time_stream(pattern: &str, reader: &mut dyn Read) -> Option<f64> {
    const READ_BYTES: usize = 128 << 10;
    let database: StreamingDatabase = Pattern::new(pattern).ok()?.build().ok()?;
    let (scratch, stream) = (database.alloc_scratch().ok()?, database.open_stream().ok()?);
    let report = |_, _, end, _| {
        black_box(end);
        Matching::Continue
    };
    let (mut buffer, start) = (vec![0; READ_BYTES], Instant::now());
    while let count @ 1.. = reader.read(&mut buffer).ok()? {
        stream.scan(&buffer[..count], &scratch, report).ok()?;
    }
    stream.close(&scratch, report).ok()?;
    Some(start.elapsed().as_secs_f64())
}

/// One database for a list of rules, which tells those that may match a text.
#[cfg(feature = "rules")]
pub struct Prefilter {
    database: BlockDatabase,
    scratch: Scratch,
    /// The rules that Hyperscan cannot compile, which are always candidates.
    pub refused: Vec<usize>,
}

#[cfg(feature = "rules")]
impl Prefilter {
    pub fn new<'a>(rules: impl Iterator<Item = &'a str>) -> crate::Result<Prefilter> {
        let (mut taken, mut refused) = (Vec::new(), Vec::new());
        for (id, rule) in rules.enumerate() {
            let mut pattern = Pattern::new(rule)?.prefilter().single_match().allow_empty();
            pattern.id = Some(id);
            match pattern.info() {
                Ok(_) => taken.push(pattern),
                Err(_) => refused.push(id),
            }
        }
        let database: BlockDatabase = hyperscan::Patterns(taken).build()?;
        Ok(Prefilter { scratch: database.alloc_scratch()?, database, refused })
    }

    pub fn candidates(&self, text: &str, mut each: impl FnMut(usize)) {
        let report = |id: u32, _, _, _| {
            each(id as usize);
            Matching::Continue
        };
        self.database.scan(text, &self.scratch, report).expect("a scan that goes on cannot fail");
        self.refused.iter().copied().for_each(each);
    }
}
