//! The `rules` command: whole lists of rules as sets, beside the peers that are made for them.

use std::num::NonZeroUsize;

use harness::Result;
use harness::data::{BlockList, RuleList};
use pico_args::Arguments;

use crate::arguments::{chosen_or, some_of};
use crate::generated::{calling, dependency, harness};
use crate::timed::{Timed, hyperscan};

const BLOCK_LIST_SIZES: [usize; 5] = [10, 33, 100, 300, 1_000];

pub fn run(mut arguments: Arguments) -> Result<bool> {
    let lists = some_of(&mut arguments, "--list", &["user-agents", "secrets", "hosts"])?;
    let sizes = arguments.values_from_str("--size")?.into_iter().map(NonZeroUsize::get);
    let sizes = chosen_or(sizes.collect(), &BLOCK_LIST_SIZES);
    let mut timed = Timed::new(arguments, 0)?;
    let features = Vec::from_iter(["rules"].into_iter().chain(hyperscan()));
    let package = timed.package("rules", &(dependency("prex", "..", &[]) + &harness(&features)))?;
    let (shared, every) = (timed.settings.shared.clone(), timed.every);
    let mut time = |name: &str, list: &str, patterns: &[String]| {
        let name = format!("rules-{name}");
        let arguments = format!("{list}, {}", package.write_set(&name, patterns)?);
        timed.run(&package, &name, &calling("rules", &arguments))
    };
    for name in lists {
        if name == "hosts" {
            for &size in &sizes {
                time(&format!("hosts-{size}"), "None", &BlockList::new(size).patterns())?;
            }
        } else {
            let list: RuleList = name.parse()?;
            let patterns = Vec::from_iter(list.read(&shared)?.into_iter().step_by(every));
            time(name, &format!("Some(harness::data::RuleList::{list:?})"), &patterns)?;
        }
    }
    timed.finish()
}
