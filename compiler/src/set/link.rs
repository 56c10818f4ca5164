//! A set as the runtime's data, with no rustc between. The tables are leaked.

use prex_runtime::program::words;
use prex_runtime::set as rt;

use super::{SetPlan, Sieve};
use crate::link::{self, Linker, keep, keep_all};
use crate::options::Text;

impl SetPlan {
    /// The argument for `RegexSet::from_parts`.
    pub fn link(&self) -> &'static rt::Set {
        keep(rt::Set {
            patterns: keep_all(self.sources.iter().map(|source| &*source.clone().leak())),
            aligned: self.options.text == Text::Str,
            union: self.union.clone().map(|union| rt::Union {
                dfa: Linker::new(&union.machine, self.options.text).table(union.dfa),
                labels: words(union.labels.leak()),
                lists: words(union.lists.leak()),
            }),
            sieves: keep_all(self.sieves.iter().map(sieve)),
        })
    }
}

fn sieve(sieve: &Sieve) -> rt::Sieve {
    let Sieve { short, ascii_only, either, unsifted, empty, .. } = *sieve;
    rt::Sieve {
        members: keep_all(sieve.members.iter().map(|plan| link::program(plan) as &dyn rt::Member)),
        places: &words(sieve.places.clone().leak())[0],
        openers: &words(sieve.openers.clone().leak())[0],
        short,
        ascii_only,
        either,
        unsifted,
        likely: sieve.likely().leak(),
        empty,
    }
}
