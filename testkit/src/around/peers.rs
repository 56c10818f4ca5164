//! fancy-regex and PCRE2. Where they agree their answer is the right one, whatever the referee says.

use super::Case;
use crate::searcher::Groups;

/// One pattern in both.
pub struct Peers {
    fancy: fancy_regex::Regex,
    pcre2: pcre2::bytes::Regex,
}

impl Peers {
    /// The peers for `case`, if both take it, and read it as prex does.
    pub fn new(case: &Case) -> Option<Peers> {
        // To PCRE2 these are plain characters, and its `$` also holds before a last line feed.
        let is_foreign =
            case.bytes || [r"\<", r"\b{"].iter().any(|text| case.source.contains(text));
        let source = Some(&case.source).filter(|_| !is_foreign)?;
        let spelled = source.replace("(?m:$)", r"(?=\n|\z)").replace('$', r"\z");
        let pcre2 = pcre2::bytes::RegexBuilder::new().utf(true).ucp(true).build(&spelled).ok()?;
        Some(Peers { fancy: fancy_regex::Regex::new(source).ok()?, pcre2 })
    }

    /// The first match in `text`, if both give the same answer.
    pub fn agreed(&self, text: &[u8]) -> Option<Option<Groups>> {
        let fancy = self.fancy.captures(str::from_utf8(text).ok()?).ok()?;
        let fancy =
            fancy.map(|found| Groups::from_iter(found.iter().map(|group| Some(group?.range()))));
        let pcre2 = self.pcre2.captures(text).ok()?.map(|found| {
            Groups::from_iter(
                (0..found.len()).map(|index| found.get(index).map(|one| one.start()..one.end())),
            )
        });
        (fancy == pcre2).then_some(fancy)
    }
}
