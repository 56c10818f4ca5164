//! Named parts, in every macro and derive. `tests/ui/parts*.rs` have their errors.

use prex::{FromRegex, Lexer, Regex, parts, regex};

mod net {
    prex::parts! {
        OCTET = r"25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9]";
        /// A dotted address.
        pub IPV4 = r"(?&OCTET)(?:\.(?&OCTET)){3}";
        // Two blocks may each need the other.
        pub(super) PEER = "(?<host>(?&IPV4)):(?<port>(?&crate::NUMBER))";
    }
}

use net::{IPV4, IPV4 as ADDRESS, PEER};

parts! {
    SUBNET = "(?&IPV4)/(?&NUMBER)";
    NUMBER = "[0-9]+";
    OCTET = "not the one in `net`";
}

#[test]
fn a_part_follows_use_and_resolves_where_it_was_defined() {
    static PEER: &Regex = regex!(r"^((?&IPV4)):(\d+)$");
    assert_eq!(&PEER.captures("10.0.0.255:80").unwrap()[1], "10.0.0.255");
    assert!(!PEER.is_match("10.0.0.256:80"));
    assert_eq!(regex!("(?&ADDRESS)").as_str(), regex!("(?&net::IPV4)").as_str());
    assert!(regex!("(?&SUBNET)").is_full_match("10.0.0.0/8"));
    assert_eq!(regex!("(?&OCTET)").as_str(), "(?:not the one in `net`)");
}

#[test]
fn every_macro_takes_parts() {
    const _: () =
        assert!(prex::is_match!("(?&NUMBER)", "a1") && prex::is_full_match!("(?&IPV4)", "1.1.1.1"));
    const _: () = assert!(prex::bytes::is_full_match!("(?&NUMBER)", b"12"));
    let text = String::from("at 1.2.3.4:5");
    assert_eq!(prex::captures!("(?&PEER)", &text), Some(("1.2.3.4:5", "1.2.3.4", "5")));
    assert_eq!(prex::bytes::captures!("=((?&NUMBER))", b"=12").unwrap().1, b"12");
    assert!(prex::bytes::regex!("(?&NUMBER)").is_match(b"\xFF1"));
    assert!(prex::regex_set!["(?&IPV4)", "x", "(?&NUMBER)"].matches("1").iter().eq([2]));
    let tree = prex::parser!("(?&NUMBER)x").parse("1x").unwrap();
    assert_eq!(tree.to_string(), "Seq(Stars[Char(1)], Char(x))");
}

#[test]
fn every_derive_takes_parts() {
    #[derive(Debug, PartialEq, FromRegex)]
    enum Target<'a, P> {
        #[regex("(?&PEER)")]
        Peer { host: &'a str, port: P },
        #[regex("none")]
        None,
    }
    #[derive(Debug, PartialEq, Lexer)]
    #[skip(" |#(?&NUMBER)")]
    enum Token<'a> {
        #[regex("(?&IPV4)")]
        Address(&'a str),
        #[token("(?&IPV4)")]
        Verbatim,
    }

    assert_eq!(Target::parse("1.2.3.4:5"), Ok(Target::Peer { host: "1.2.3.4", port: 5_u16 }));
    assert_eq!(Target::<u8>::parse("none"), Ok(Target::None));
    let tokens: Vec<_> = Token::lex("#1 1.2.3.4 (?&IPV4)").map(|token| token.unwrap().0).collect();
    assert_eq!(tokens, [Token::Address("1.2.3.4"), Token::Verbatim]);
}

#[test]
fn a_part_is_a_group_and_keeps_its_flags() {
    parts! {
        EITHER = "a|b";
        FOLDED = "(?i)a";
        SPACED = "# a";
        COMMENTED = "(?x) a b # to the end";
        RAW = r"(?-u)\xFF";
    }
    assert!(regex!("x(?&EITHER){2}").is_full_match("xba"));
    assert!(regex!("(?&FOLDED)b").is_match("Ab") && !regex!("(?&FOLDED)b").is_match("AB"));
    assert!(regex!("(?i)(?&EITHER)").is_match("B"));
    assert!(regex!("(?x) (?&SPACED) b # (?&UNKNOWN)").is_full_match("# ab"));
    assert!(regex!("(?&COMMENTED) c").is_full_match("ab c"));
    assert!(prex::bytes::regex!("(?&RAW).").is_full_match(b"\xFF\xC3\xA9"));
    assert!(regex!(r"[(?&UNKNOWN)]\(?&x\)").is_full_match("?&x)"));
}

#[test]
fn other_dialects_take_parts() {
    parts! {
        EITHER = "a|b";
        NAME = r"\i\c*(?&EITHER)", syntax = xsd;
    }
    let captures = regex!(r"[\](?&EITHER)+(c)", syntax = ere).captures(r"\abc").unwrap();
    assert_eq!((captures.len(), &captures[1]), (2, "c"));
    assert!(regex!("(?&NAME){2}", syntax = xsd).is_match("x1a_b"));
}

#[test]
fn a_part_is_written_like_any_pattern_and_any_item() {
    macro_rules! declare {
        ($module:ident, $visibility:vis $name:ident = $pattern:expr) => {
            mod $module {
                prex::parts! { $visibility $name = concat!($pattern, "+") }
            }
        };
    }
    declare!(one, pub RUN = "a");
    declare!(two, pub RUN = "b");
    parts! {
        FILE = include_str!("files/marked-crlf.txt").trim_end();
        #[cfg(test)]
        r#type = "(?&größe)";
        #[cfg(not(test))]
        r#type = "(?&ABSENT)";
        größe = "yes";
    }
    assert!(regex!("(?&one::RUN)(?&two::RUN)").is_full_match("aabb"));
    assert!(regex!("(?&FILE)").is_match("a-1") && regex!("(?&type)").is_match("yes"));
}

/// Defines `$name`s, and refers to them all from one set, one pattern and one part.
macro_rules! with_many {
    ($($name:ident)*) => {
        parts! {
            $($name = stringify!($name);)*
            ALL = concat!($("(?&", stringify!($name), ")"),*);
        }
        let set = prex::regex_set![$(concat!("^(?&", stringify!($name), ")$")),*];
        let names = [$(stringify!($name)),*];
        for (index, name) in names.iter().enumerate() {
            assert!(set.matches(name).iter().eq([index]), "{name}");
        }
        assert!(prex::is_full_match!(concat!($("(?&", stringify!($name), ")"),*), &names.concat()));
        assert!(regex!("(?&ALL)").is_full_match(&names.concat()));
    };
}

#[test]
fn more_parts_than_rustc_has_levels_of_expansion() {
    with_many! {
        AA AB AC AD AE AF AG AH AI AJ AK AL AM AN AO AP AQ AR AS AT AU AV AW AX AY AZ
        BA BB BC BD BE BF BG BH BI BJ BK BL BM BN BO BP BQ BR BS BT BU BV BW BX BY BZ
        CA CB CC CD CE CF CG CH CI CJ CK CL CM CN CO CP CQ CR CS CT CU CV CW CX CY CZ
        DA DB DC DD DE DF DG DH DI DJ DK DL DM DN DO DP DQ DR DS DT DU DV DW DX DY DZ
        EA EB EC ED EE EF EG EH EI EJ EK EL EM EN EO EP EQ ER ES ET EU EV EW EX EY EZ
        FA FB FC FD FE FF FG FH FI FJ FK FL FM FN FO FP FQ FR FS FT FU FV FW FX FY FZ
    }
}
