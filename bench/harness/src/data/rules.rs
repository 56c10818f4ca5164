//! Lists of rules: two real ones, and made-up block lists of host names.

use std::collections::HashSet;
use std::path::Path;
use std::str::FromStr;

use fastrand::Rng;

use super::case::read;
use crate::Result;

/// A file of `bench/rules/`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleList {
    /// The rules of ua-parser.
    UserAgents,
    /// The rules of gitleaks.
    Secrets,
}

impl RuleList {
    /// Both lists.
    pub const ALL: [RuleList; 2] = [RuleList::UserAgents, RuleList::Secrets];

    /// The stem of its file.
    pub fn name(self) -> &'static str {
        match self {
            RuleList::UserAgents => "user-agents",
            RuleList::Secrets => "secrets",
        }
    }

    /// Its patterns.
    pub fn read(self, shared: &Path) -> Result<Vec<String>> {
        let text = read(&shared.join(format!("bench/rules/{}.txt", self.name())))?;
        Ok(String::from_utf8(text)?.lines().map(String::from).collect())
    }
}

impl FromStr for RuleList {
    type Err = &'static str;

    fn from_str(name: &str) -> std::result::Result<RuleList, Self::Err> {
        let list = RuleList::ALL.into_iter().find(|list| list.name() == name);
        list.ok_or("the lists of rules are user-agents and secrets")
    }
}

/// A made-up word of 4 to 12 letters.
pub fn made_up_word(rng: &mut Rng) -> String {
    (0..rng.u32(4..=12)).map(|_| rng.lowercase()).collect()
}

/// The names of a list of domains to block, with their subdomains.
pub struct BlockList(Vec<String>);

impl BlockList {
    /// The list of `size` names, which is always the same.
    pub fn new(size: usize) -> BlockList {
        let mut rng = Rng::with_seed(1);
        BlockList((0..size).map(|_| made_up_word(&mut rng)).collect())
    }

    /// A pattern for each name.
    pub fn patterns(&self) -> Vec<String> {
        self.0.iter().map(|name| format!(r"(^|\.){name}\.test$")).collect()
    }

    /// Distinct host names. About a fifth are blocked, and a quarter nearly are.
    pub fn hosts(&self, count: usize) -> Vec<String> {
        let (mut rng, mut seen, mut hosts) = (Rng::with_seed(2), HashSet::new(), Vec::new());
        while hosts.len() < count {
            let (listed, word) = (&self.0[rng.usize(..self.0.len())], made_up_word(&mut rng));
            let label = ["", "www.", "cdn.", "api.eu."][rng.usize(..4)];
            let host = match rng.u32(..16) {
                0 => format!("{label}{listed}.test"),
                1..4 => format!("{word}.{listed}.test"),
                4..6 => format!("{word}{listed}.test"),
                6..8 => format!("{listed}.{word}.test"),
                8..14 => format!("{label}{word}.test"),
                _ => format!("{label}{word}.example"),
            };
            if seen.insert(host.clone()) {
                hosts.push(host);
            }
        }
        hosts
    }
}
