//! prex's side of the `rules` command.

use std::hint::black_box;

use harness::Result;
use harness::data::RuleList;
use harness::timing::rules::{Findings, time_hosts, time_list};
use prex::RegexSet;

/// Times the set of a real list, or else that of a block list.
pub fn main(list: Option<RuleList>, set: &RegexSet) -> Result<()> {
    let set = black_box(set);
    let Some(list) = list else { return time_hosts(set.len(), |host| set.is_match(host)) };
    time_list(list, set.patterns(), &|text| {
        let mut findings = Findings::default();
        for rule in set.matches(text) {
            let groups = set.get(rule).and_then(|regex| regex.captures(text));
            let groups = groups.expect("the set said that it matches");
            findings.add(rule, groups.iter().map(|group| Some(group?.range())));
        }
        findings
    })
}
