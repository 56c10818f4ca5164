//! Each operation of the backtracker, as code.

use prex_testkit::cases;
use prex_testkit::linked::Effort;

cases! {
    text r#"^(\S*) \[([^\]]*)\] "(\w+)(?: +([^"]*?)(?: +\S*)?)?" (\d+|-)$"# => "scan, NFA, backtracked attempts, backtracker as code",
    text r"^(.*?)\s+(.*) (.*):(.{2,9}?)é(.*)$" => "scan, NFA, backtracked attempts, backtracker as code",
    text r"(\w+)@(?:(a|ab)(c|bcd)?)+\b" => "scan, NFA, backtracked attempts, backtracker as code",
    bytes r"(?i-u)([ac-eg-ik-mq-s1-3]+?)(one|two|three|four|five|six)(?:,(\xFF[^,]{0,9}))*" => "scan, NFA, backtracked attempts, backtracker as code",
    text r"(?<![0-9.])(?>([0-9]+)(?:\.[0-9]+)?|\.[0-9]+)(?![a-z])" => "scan, NFA, backtracked attempts, backtracker as code",
    text r"(?<=ab|c|dé{1,3})(x+)(?=(y*)z|w)(?!(x)y)" => "scan, NFA, backtracked attempts, backtracker as code",
    bytes r#"(?<!é|ab)("(?>\\.|[^\\"]+)+")(?<=(?<!a).{2})"# => "scan, NFA, backtracked attempts, backtracker as code",
    text r"(?m)^(?:(a)|(?=b)(\w))*?(?>c*)(?>d??)(?<!\w)$" => "scan, NFA, backtracked attempts, backtracker as code",
}

#[test]
fn the_code_gives_the_answers_of_the_oracles() {
    for case in CASES {
        assert!(case.taken().contains(&"backtracker as code"), "{} has no code", case.source);
        case.check(1, Effort { texts: 150, longest: 300 }).unwrap();
    }
}
