//! The command as its users see it.

mod common;

use std::io::Read;
use std::process::Stdio;

use common::{HOSTILE, command, page, prex};

/// Checks the status, and that the output holds each of `parts`, however it is wrapped or aligned.
#[track_caller]
fn says(arguments: &[&str], status: i32, parts: &[&str]) {
    let ran = prex(arguments);
    let (shown, silent) = if status == 2 { (ran.err, ran.out) } else { (ran.out, ran.err) };
    let is_expected =
        silent.is_empty() || silent.starts_with("warning: the pattern matches no text");
    assert!(ran.status == status && is_expected, "status {}: {shown}\n{silent}", ran.status);
    let flat = shown.split_whitespace().collect::<Vec<_>>().join(" ");
    for part in parts {
        assert!(flat.contains(part), "no {part:?} in:\n{shown}");
    }
}

/// Each `$ prex` line of the manual, with the output below it. A line of `…` stands for any lines.
#[test]
fn the_manual_shows_what_the_command_prints() {
    let manual =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/command.md"));
    let manual = manual.unwrap().replace("\r\n", "\n");
    let examples: Vec<&str> = manual.split("\n$ prex ").skip(1).collect();
    assert!(examples.len() >= 5);
    for example in examples {
        let (line, shown) = example.split("\n```").next().unwrap().split_once('\n').unwrap();
        let ran = prex(&Vec::from_iter(line.split(' ').map(|word| word.trim_matches('\''))));
        let printed = ran.out + &ran.err;
        let mut rest = &*printed;
        for part in shown.split("…\n") {
            let found = rest.split_once(part.trim_end_matches('…'));
            rest = found.unwrap_or_else(|| panic!("prex {line} prints:\n{printed}")).1;
        }
    }
}

#[test]
fn help_has_examples() {
    says(&["--help"], 0, &["Examples:", "prex trace --tree", "Exit status"]);
    for name in ["explain", "expand", "trace"] {
        says(&[name, "--help"], 0, &[&format!("Examples: prex {name}"), "--ignore-case"]);
    }
}

#[test]
fn mistakes_end_with_status_2() {
    assert!(prex(&["trace", "a(b", "x"]).err.contains("a(b\n"));
    says(&["explain", "a{2-4}"], 2, &["error:", "^", "{2,4}"]);
    says(&["expand", "--engine", "dfa", "[xy]*x[xy]{24}"], 2, &["rules out the NFA fallback"]);
    says(&["explain", "--syntax", "perl", "a"], 2, &["rust, xsd, ere"]);
    says(&["explain", "--dot", "dfa", "--engine", "nfa", "a"], 2, &["no DFA"]);
    says(&["trace", "a"], 2, &["<TEXT>"]);
    says(&["trace", "--ful", "a"], 2, &["unexpected argument '--ful'"]);
    says(&["trace", "--ignore_case", "a", "A"], 2, &["unexpected argument '--ignore_case'"]);
    says(&["explain", "--dialect=xsd"], 2, &["unexpected argument '--dialect'"]);
    says(&["trace", "--html", "no/such/folder/x.html", "a", "a"], 2, &["cannot write no/such"]);
}

#[test]
fn operands_may_begin_with_a_hyphen() {
    says(&["trace", r"-?\d+", "-12", "--full"], 0, &["match: 0..3"]);
    says(&["trace", "--[a-z]+", "--verbose"], 0, &["match: 0..9"]);
    says(&["trace", "--", "--full", "--full"], 0, &["match: 0..6"]);
    says(&["trace", "", ""], 0, &["match: 0..0"]);
}

#[test]
fn the_macros_options_change_the_answer() {
    for view in [&["trace"][..], &["trace", "--tree"]] {
        let check = |rest: &[&str], status, part| says(&[view, rest].concat(), status, &[part]);
        check(&["a|ab", "ab"], 0, "match: 0..1");
        check(&["--full", "a|ab", "ab"], 0, "match: 0..2");
        check(&["--policy", "posix", "a|ab", "ab"], 0, "match: 0..2");
        check(&["--syntax", "ere", "(a|ab)(c|bcd)(d*)", "abcd"], 0, "group 1: 0..2");
        check(&["--syntax", "xsd", "b", "ab"], 1, "no match");
        check(&["--ignore-case", "é", "É"], 0, "match: 0..2");
        check(
            &["--engine", "nfa", "(?<n>a)|(b)", "a"],
            0,
            r#"group 1 (n): 0..1 "a" group 2: took no part"#,
        );
        check(&["--bytes", r"(?-u)\xA9", "é"], 0, r#"match: 1..2 "\xA9""#);
    }
}

#[cfg(unix)]
#[test]
fn a_text_that_is_not_utf8_needs_bytes() {
    use std::{ffi::OsStr, os::unix::ffi::OsStrExt};
    let mut arguments = ["trace", "b"].map(OsStr::new).to_vec();
    arguments.push(OsStr::from_bytes(b"\xFFb"));
    let refused = prex(&arguments);
    assert!(refused.status == 2 && refused.err.contains("--bytes"), "{}", refused.err);
    arguments.push(OsStr::new("--bytes"));
    assert!(prex(&arguments).out.contains("match: 1..2"));
}

#[test]
fn a_character_has_one_row_even_where_the_automata_read_bytes() {
    says(&["explain", "é☃"], 0, &["a byte at a time"]);
    let rows = "0 x s0 from 0 ◦é☃ 1 é s0 from 1 •é☃ 3 ☃ s2 from 1 ◦é•☃ 6 (end) s5 from 1 1..6 é☃∎";
    says(&["trace", "é☃", "xé☃"], 0, &[rows]);
}

#[test]
fn a_trace_says_when_the_dfa_is_absent_or_partial() {
    says(&["trace", "--engine", "nfa", "a", "a"], 0, &["There is no DFA"]);
    says(
        &["trace", "--policy", "posix", "[xy]*x[xy]{24}", &"x".repeat(30)],
        0,
        &["NFA from 0", "match: 0..30"],
    );
}

#[test]
fn a_failed_trace_says_what_could_have_come() {
    says(&["trace", "abc(d|e)", "abcx ab"], 1, &["offset 3,", "next: `d` or `e`", r#"found: "x""#]);
    says(&["trace", "--full", "ab*", "abc"], 1, &["offset 2,", "next: `b` or the end of the text"]);
    says(&["trace", r"a\b", "ab"], 1, &[r"next: a place where `\b` holds"]);
    says(&["trace", "aé", "aè"], 1, &["offset 1,", "next: `é`"]);
    says(&["trace", "--syntax", "xsd", "a", "ab"], 1, &["next: the end of the text"]);
    says(&["trace", "ab", "a"], 1, &["found: the end of the text"]);
}

#[test]
fn explain_gives_the_reason_for_each_strategy() {
    says(&["explain", "^ab"], 0, &["offset 0 only", "has it as code", "not needed at run time"]);
    says(
        &["explain", "(a+)b"],
        0,
        &["The tagged DFA runs from each start", "Taken: tagged attempts"],
    );
    let partial = ["partial", "NFA takes over", "kept as the fallback", "Did not fit: whole DFA."];
    says(&["explain", "--policy", "posix", "[xy]*x[xy]{24}"], 0, &partial);
    says(&["explain", "--engine", "nfa", "(a)"], 0, &["none: the engine is set to nfa"]);
    says(
        &["explain", "--engine", "nfa", "(a)"],
        0,
        &["None: every build walks the table", "Backtracks"],
    );
    let fields = r"^(.*?)\s+(.*?)\s+(.*?)\s+(.*?)\s+(.*?):\s+(.*?)$";
    says(
        &["explain", fields],
        0,
        &["The backtracker runs from each start", "Taken: backtracker as code"],
    );
    says(&["explain", ".*merge.*"], 0, &["is_match DFA", "without its optional ends"]);
    says(&["explain", "a|ab"], 0, &["Taken: full-match DFA", "No cheaper: full match on the NFA"]);
    says(&["explain", r"(?<![0-9])\d\d"], 0, &[r"an assertion like \b", "No cheaper: conditions"]);
    says(&["explain", "a(?=.*b)"], 0, &["part of the automata's states", "a register for the end"]);
}

#[test]
fn the_shortest_string_respects_assertions() {
    for (pattern, shortest) in [
        ("xyz|☃☃", r#""☃☃""#),
        ("a*", r#""""#),
        (r"x\b.", r#""x ""#),
        (r"\Bx\B", r#""axa", where 1..2 matches"#),
        (r"(?m)x$[\s\S]^y", r#""x\ny""#),
        (r"a\bb|ccc", r#""ccc""#),
        (r"a\bb", "none:"),
        ("a^", "none:"),
        ("[a&&b]", "none:"),
    ] {
        says(&["explain", pattern], 0, &[&format!("Shortest matching string {shortest}")]);
    }
    says(&["explain", "--bytes", r"(?-u:\xC3\xA9)\b"], 0, &[r#"string "é"#]);
}

#[test]
fn expand_prints_either_form_as_formatted_rust() {
    let [release, debug] =
        [&["expand", "a+b"][..], &["expand", "--debug", "a+b"]].map(|one| prex(one).out);
    assert!(release.contains("fn forwards") && !debug.contains("fn forwards"));
    for source in [release, debug, prex(&["expand", "--bytes", HOSTILE]).out] {
        assert!(source.lines().count() > 20 && !source.contains('\u{1b}'), "{source}");
        syn::parse_file(&source).unwrap();
    }
}

#[test]
fn every_graph_is_dot_whatever_the_pattern_holds() {
    for stage in ["tree", "nfa", "dfa"] {
        let dot = prex(&["explain", "--dot", stage, r#""\\&\n[\]"]"#]).out;
        layout::gv::DotParser::new(&dot).process().unwrap();
        for label in [r#""\"""#, r#""\\""#, r#""&amp;""#, r#""\\n""#] {
            assert!(dot.contains(&format!("label={label}")), "no {label} in {dot}");
        }
    }
    says(&["explain", "--dot", "nfa", "a{5000}"], 0, &["Cut short: the 2000 states"]);
}

#[test]
fn no_control_character_reaches_the_terminal() {
    for task in [&["explain"][..], &["trace", HOSTILE], &["trace", "--tree", HOSTILE]] {
        let ran =
            command(&[task, &[HOSTILE]].concat()).env("CLICOLOR_FORCE", "1").output().unwrap();
        let shown = String::from_utf8(ran.stdout).unwrap();
        assert!(shown.contains(r"\x1B") && !shown.contains(['\u{1b}', '\u{202e}']), "{shown}");
    }
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_status() {
    let text = "a".repeat(30_000);
    for (arguments, status) in
        [(&["trace", "a*", &text][..], 0), (&["trace", "--tree", "b", &text], 1)]
    {
        let mut child =
            command(arguments).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let ended = child.wait_with_output().unwrap();
        assert_eq!((ended.status.code(), &*ended.stderr), (Some(status), &b""[..]));
    }
}

#[test]
fn a_page_holds_only_its_own_markup() {
    let html = std::fs::read_to_string(page("markup", &[HOSTILE, HOSTILE])).unwrap();
    assert_eq!(html.matches("</script>").count(), 2);
    assert_eq!(html.matches("<svg role").count(), 3);
    for foreign in ["<img", "<!--", "\u{1b}", "\u{202e}", "http:", "https:"] {
        assert!(!html.contains(foreign), "{foreign:?}");
    }
}

#[test]
fn a_large_page_is_cut_short_with_notes() {
    let pattern = "xy".repeat(400) + ".*";
    let html = std::fs::read_to_string(page("large", &[&pattern, &"xy".repeat(2000)])).unwrap();
    assert_eq!(html.matches("Cut short").count(), 5);
    assert!(html.contains("match: 0..4000") && html.len() < 4 << 20, "{} bytes", html.len());
}

#[test]
fn parts_come_in_any_order() {
    let parts = ["--part", r"PAIR=(?&N),(?&N)", "--part=N=[0-9]+|=", "^<((?&PAIR))>$"];
    says(&[&["trace"], &parts[..], &["<12,=>"]].concat(), 0, &["12,="]);
    says(&[&["trace"], &parts[..], &["<12>"]].concat(), 1, &[]);
    says(&["trace", "--tree", "--syntax", "ere", "--part", "A=a|b", "^(?&A)+$", "abba"], 0, &[]);
}

#[test]
fn a_mistake_in_parts_is_shown_where_it_is() {
    says(&["explain", "x(?&A)"], 2, &["no part `A`", "x(?&A) ^^^^^", "--part A=PATTERN"]);
    says(
        &["explain", "--part", "A=b(?&B)", "(?&A)"],
        2,
        &["in the part `A`: there is no part `B`"],
    );
    says(&["explain", "--part", "A=a{2-4}", "b"], 2, &["in the part `A`: malformed", "{2,4}"]);
    says(&["explain", "--part", "A=a)(", "((?&A))"], 2, &["in the part `A`: unopened group"]);
    says(&["explain", "--part", "A=(?&B)", "--part", "B=(?&A)", "a"], 2, &["B → A → B"]);
    says(&["explain", "--part", "A=a", "--part", "A=b", "a"], 2, &["`A` is given twice"]);
    says(&["explain", "--part", "[0-9]", "a"], 2, &["expected a name, `=` and a pattern"]);
}

#[test]
fn a_slip_is_a_warning_that_leaves_the_status_alone() {
    let ran = prex(&["trace", "[:space:]", "a"]);
    assert_eq!(ran.status, 0);
    assert!(ran.err.starts_with("warning: ") && ran.err.contains("[[:space:]]"), "{}", ran.err);
}
