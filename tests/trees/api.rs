//! `parser!` and its trees, as a user meets them.

use prex::tree::{Node, Rounds, Tree, Value};
use prex::{Parser, parser};

macro_rules! assert_trees {
    ($($pattern:literal $(($($options:tt)*))? on $text:literal => $value:literal,)*) => {$(
        let parsers = [
            parser!($pattern, engine = dfa, $($($options)*)?),
            parser!($pattern, engine = nfa, $($($options)*)?),
        ];
        for parser in parsers {
            assert_eq!(parser.parse($text).expect($pattern).to_string(), $value, "{parser}");
        }
    )*};
}

fn texts<'t>(rounds: Option<Rounds<'_, 't>>) -> Vec<&'t str> {
    rounds.unwrap().map(Node::as_str).collect()
}

#[test]
fn trees_follow_the_written_shape() {
    assert_trees! {
        "(a|aa)*" on "aa" => "Stars[Right(Seq(Char(a), Char(a)))]",
        "a|(b|ab)" on "ab" => "Right(Right(Seq(Char(a), Char(b))))",
        "(p|q)(s|t)" on "ps" => "Seq(Left(Char(p)), Left(Char(s)))",
        "(x|xy)(y|)" on "xy" => "Seq(Right(Seq(Char(x), Char(y))), Right(Empty))",
        "abc" on "abc" => "Seq(Char(a), Seq(Char(b), Char(c)))",
        "(?:ab)c" on "abc" => "Seq(Seq(Char(a), Char(b)), Char(c))",
        "(?:a|b)|c" on "b" => "Left(Right(Char(b)))",
        "" on "" => "Empty",
    }
}

#[test]
fn only_required_rounds_are_empty() {
    assert_trees! {
        "(a*)*" on "" => "Stars[]",
        "(a*)+" on "" => "Stars[Stars[]]",
        "(a*)?" on "" => "Left(Stars[])",
        "(a*){0,1}" on "" => "Stars[]",
        "(a?){2,4}" on "a" => "Stars[Left(Char(a)), Right(Empty)]",
        "(^|a){2}" on "a" => "Stars[Left(Empty), Right(Char(a))]",
        "(){3,4000000000}" on "" => "Stars[Empty, Empty, Empty]",
        "(a){0}b" on "b" => "Seq(Stars[], Char(b))",
    }
}

#[test]
#[allow(deprecated, reason = "the `^` is there to be a literal")]
fn leaves_hold_the_characters_of_the_text() {
    assert_trees! {
        r"\b\w." on "ж😀" => "Seq(Empty, Seq(Char(ж), Char(😀)))",
        "[é☃]+" on "☃é" => "Stars[Char(☃), Char(é)]",
        r"\)\n" on ")\n" => "Seq(Char()), Char(\n))",
        "(?i)k" on "\u{212A}" => "Char(\u{212A})",
        "k" (ignore_case = true, policy = posix) on "K" => "Char(K)",
        "^[a-c-[b]]" (syntax = xsd) on "^c" => "Seq(Char(^), Char(c))",
        r"[\]." (syntax = ere) on "\\\n" => "Seq(Char(\\), Char(\n))",
    }
    assert_eq!(format!("{:?}", parser!(r"\s").parse("\n").unwrap()), r"0..1 Char('\n')");
}

#[test]
#[allow(deprecated, reason = "one pattern is meant to match nothing")]
fn the_whole_text_must_match() {
    for parser in [parser!("ab+"), parser!("ab+", engine = nfa)] {
        assert!(["", "a", "abc", "xab", "abé"].iter().all(|text| parser.parse(text).is_none()));
    }
    assert!(parser!("[a&&b]").parse("").is_none());
}

#[test]
fn groups_give_every_round() {
    static TABLE: &Parser = parser!(r"(?<row>(?:((?<cell>\w+)),?)*;)*(?<end>!)?");
    let tree = TABLE.parse("a,bc;;é;").unwrap();
    assert_eq!(texts(tree.rounds(0)), ["a,bc;;é;"]);
    assert_eq!(texts(tree.rounds(2)), ["a", "bc", "é"]);
    assert_eq!(texts(tree.named_rounds("cell")), ["a", "bc", "é"]);
    assert!(texts(tree.named_rounds("end")).is_empty());
    let rows = tree.named_rounds("row").unwrap();
    let cells: Vec<_> = rows.map(|row| texts(row.named_rounds("cell"))).collect();
    assert_eq!(cells, [vec!["a", "bc"], vec![], vec!["é"]]);
    assert!(tree.rounds(5).is_none() && tree.named_rounds("column").is_none());
}

#[test]
fn nodes_can_be_walked() {
    let tree = parser!("(a|é)*b?").parse("éa").unwrap();
    let Value::Seq(repeat, option) = tree.root().value() else { panic!("{tree}") };
    let Value::Stars(rounds) = repeat.value() else { panic!("{repeat}") };
    assert_eq!(format!("{rounds:?}"), "[0..2 Right(0..2 Char('é')), 2..3 Left(2..3 Char('a'))]");
    assert!(matches!(option.value(), Value::Right(inner) if inner.children().count() == 0));
    assert!(tree.root().children().eq([repeat, option]));
    assert_eq!(repeat.descendants().len(), 5);
    let spans: Vec<_> = tree.root().descendants().map(Node::span).collect();
    assert_eq!(spans, [0..3, 0..3, 0..2, 0..2, 2..3, 2..3, 3..3, 3..3]);
}

#[test]
fn equal_values_are_equal_wherever_they_come_from() {
    let tree = parser!("(a*)(b*)").parse("aa").unwrap();
    assert_eq!(tree, parser!("[ab]+c{0,3}").parse("aa").unwrap());
    assert_ne!(tree, parser!("b*a*").parse("aa").unwrap());
    assert_ne!(tree, parser!("c*b*").parse("cc").unwrap());
    assert_ne!(parser!("a|b").parse("a"), parser!("b|a").parse("a"));
    assert_ne!(parser!("(a*)*").parse("aa"), parser!("(a*)*").parse("a"));
    assert_ne!(parser!("(()*){2}").parse(""), parser!("((()*)+)+").parse(""));
    let tree = parser!("(.)*").parse("aab").unwrap();
    let rounds: Vec<_> = tree.root().children().collect();
    assert!(rounds[0] == rounds[1] && rounds[1] != rounds[2]);
}

#[test]
fn parsers_and_trees_can_be_shared() {
    fn shareable<T: Clone + Send + Sync + std::panic::UnwindSafe>() {}
    shareable::<(Parser, Tree<'_>, Node<'_, '_>)>();
    const PARSER: &Parser = parser!(concat!("a", "\"+"));
    assert_eq!(format!("{PARSER} {PARSER:?}"), r#"a"+ Parser("a\"+")"#);
}

#[test]
fn patterns_too_large_for_a_dfa_still_parse() {
    let text = "a".repeat(602);
    let tree = parser!("(a?){600}a{600}").parse(&text).unwrap();
    assert_eq!(texts(tree.rounds(1)), [vec!["a"; 2], vec![""; 598]].concat());
    assert_eq!(parser!("(a?){9000}").parse("a").unwrap().root().children().count(), 9000);

    let text = "ab".repeat(5_000) + "a";
    let tree = parser!("(a|b)*a(a|b){24}").parse(&text).unwrap();
    assert_eq!(texts(tree.rounds(1)).concat(), text[..text.len() - 25]);
}

#[test]
fn long_texts_and_deep_trees_need_little_stack() {
    macro_rules! tenfold {
        (; $text:expr) => { parser!($text) };
        (x $($more:ident)*; $t:expr) => {
            tenfold!($($more)*; concat!($t, $t, $t, $t, $t, $t, $t, $t, $t, $t))
        };
    }
    let work = || {
        let text = "a".repeat(20_001);
        let cases = [
            (parser!("(a|aa)*"), &text[..], 40_003),
            (parser!("(a|aa)*", engine = nfa), &text[..], 40_003),
            (parser!("(a*a*)*", engine = nfa), &text[..], 20_005),
            (tenfold!(x x x x; "a"), &text[..10_000], 19_999),
        ];
        for (parser, text, nodes) in cases {
            let tree = parser.parse(text).unwrap();
            assert_eq!(tree.root().descendants().count(), nodes);
            assert_eq!(tree.to_string().matches("Char(a)").count(), text.len());
            assert_eq!(format!("{tree:?}").matches("Char('a')").count(), text.len());
            assert!(tree.clone() == tree);
        }
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}
