//! `#[derive(FromRegex)]`.

use std::error::Error;
use std::fmt::{self, Debug};
use std::net::Ipv4Addr;
use std::num::{IntErrorKind, ParseIntError};
use std::str::FromStr;

use prex::{FromRegex, FromRegexError, regex};

#[derive(Debug, PartialEq, FromRegex)]
#[regex(r"(?<host>[a-z.]+)(?::(?<port>\d+))?")]
struct Address<'a> {
    host: &'a str,
    port: Option<u16>,
}

#[test]
fn named_fields_take_their_groups() {
    assert_eq!(Address::parse("db.local:5432"), Ok(Address { host: "db.local", port: Some(5432) }));
    assert_eq!(Address::parse("db"), Ok(Address { host: "db", port: None }));
}

#[test]
fn the_whole_text_must_match() {
    for text in ["db:", " db", "db:1\n", ""] {
        let error = Address::parse(text).unwrap_err();
        assert_eq!((error.target(), error.field(), error.span()), ("Address", None, 0..text.len()));
        assert_eq!(error.to_string(), "the text does not match any pattern of `Address`");
    }

    #[derive(Debug, PartialEq, FromRegex)]
    #[regex("(x|xy)(z*?)")]
    struct Shortest(String, String);
    assert_eq!(Shortest::parse("xyzz"), Ok(Shortest("xy".into(), "zz".into())));
}

#[test]
fn an_error_names_the_field_the_span_and_the_cause() {
    let error = Address::parse("db:99999").unwrap_err();
    assert_eq!((error.field(), error.span()), (Some("port"), 3..8));
    assert_eq!(
        error.to_string(),
        "invalid field `port` of `Address` at 3..8: number too large to fit in target type"
    );
    let cause: &ParseIntError = error.source().unwrap().downcast_ref().unwrap();
    assert_eq!(cause.kind(), &IntErrorKind::PosOverflow);
    let _: Box<dyn Error + Send + Sync + 'static> = error.into();
    assert!(size_of::<FromRegexError>() < 128);
}

#[test]
fn any_error_type_serves_and_says_what_it_can() {
    struct Echo(String);
    impl fmt::Display for Echo {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "no {}!", self.0)
        }
    }
    #[derive(Debug)]
    struct OnlyDebug;
    struct Mute;

    macro_rules! cause_of {
        ($error:ty, $make:expr, $text:expr) => {{
            struct Refuser;
            impl FromStr for Refuser {
                type Err = $error;
                fn from_str(text: &str) -> Result<Refuser, $error> {
                    Err($make(text))
                }
            }
            #[derive(FromRegex)]
            #[regex("(.*)")]
            struct Holder(Refuser);
            Holder::parse($text).err().unwrap().source().map(ToString::to_string)
        }};
    }
    fn echo(text: &str) -> Echo {
        Echo(text.to_owned())
    }
    assert_eq!(cause_of!(Echo, echo, "way").unwrap(), "no way!");
    assert_eq!(cause_of!(Echo, echo, &"é".repeat(50)).unwrap(), format!("no {}…", "é".repeat(33)));
    assert_eq!(cause_of!(OnlyDebug, |_| OnlyDebug, "").unwrap(), "OnlyDebug");
    assert_eq!(cause_of!(Mute, |_| Mute, ""), None);
}

#[derive(Debug, PartialEq, FromRegex)]
#[repr(u8)]
enum Command<'a> {
    /// Documented.
    #[regex(r"move (\d+),(-?\d+)")]
    Move(u8, i32) = 1 << 2,
    #[regex(r"ping (?<to>\S+)(?: as (?<type>\w+))?", engine = nfa)]
    Ping { to: Ipv4Addr, r#type: core::option::Option<&'a str> },
    #[regex("quit", ignore_case = true)]
    #[regex(concat!("ex", "it"))]
    Quit,
    #[cfg(any())]
    Absent,
    #[regex("(.+)")]
    Other(&'a str),
}

#[test]
fn the_first_pattern_that_matches_decides() {
    assert_eq!(Command::parse("move 3,-4"), Ok(Command::Move(3, -4)));
    let ping = Command::Ping { to: Ipv4Addr::new(192, 0, 2, 1), r#type: Some("echo") };
    assert_eq!(Command::parse("ping 192.0.2.1 as echo"), Ok(ping));
    assert_eq!(["QUIT", "exit"].map(Command::parse), [Ok(Command::Quit), Ok(Command::Quit)]);
    assert_eq!(Command::parse("EXIT"), Ok(Command::Other("EXIT")));
    assert_eq!(Command::parse("").unwrap_err().target(), "Command");

    let error = Command::parse("move 300,1").unwrap_err();
    assert_eq!((error.target(), error.field(), error.span()), ("Command::Move", Some("0"), 5..8));
}

#[test]
fn generic_parameters_get_the_bounds_that_they_need() {
    #[derive(Debug, PartialEq)]
    struct Digits<const N: usize>;
    impl FromStr for Digits<2> {
        type Err = ();
        fn from_str(text: &str) -> Result<Self, ()> {
            (text.len() == 2).then_some(Digits).ok_or(())
        }
    }

    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(r"(\w)(\w):(\d+)(?:=(.+))?")]
    pub(crate) struct Entry<'a, 'b: 'a, T: Debug = u8, const N: usize = 2>(
        pub &'a str,
        pub(crate) Option<&'b str>,
        Digits<N>,
        Option<T>,
    )
    where
        T: Copy;

    assert_eq!(Entry::parse("ab:12=1.5"), Ok(Entry("a", Some("b"), Digits::<2>, Some(1.5))));
    assert_eq!(<Entry>::parse("ab:123").unwrap_err().span(), 3..6);
    assert_eq!(<Entry>::parse("ab:12=x").unwrap_err().field(), Some("3"));
}

#[test]
fn a_type_may_come_from_macro_rules_and_be_parsed_generically() {
    macro_rules! record {
        ($(#[$meta:meta])* $vis:vis $name:ident, $pattern:expr, $field:ident: $ty:ty) => {
            #[derive(Debug, PartialEq, FromRegex)]
            $(#[$meta])*
            #[regex($pattern)]
            $vis struct $name { $vis $field: $ty }
        };
    }
    record!(#[prex(crate = ::prex)] Count, r"(?<größe>\d)?(x)", größe: Option<u8>);
    record!(pub Name, r"(?<name>.)", name: &'static str);

    fn owned<T: for<'t> FromRegex<'t>>(text: String) -> Option<T> {
        T::parse(&text).ok()
    }
    assert_eq!(owned("7x".to_owned()), Some(Count { größe: Some(7) }));
    assert_eq!(Name::parse("a"), Ok(Name { name: "a" }));
}

#[test]
fn units_empty_enums_and_other_dialects() {
    #[derive(FromRegex)]
    #[regex(r"\i\c*", syntax = xsd)]
    struct XmlName;
    #[derive(FromRegex)]
    enum Never {}
    #[derive(Debug, PartialEq, FromRegex)]
    #[regex("(a|ab)(c|bc)", syntax = ere)]
    struct Longest<'a>(&'a str, &'a str);

    assert!(XmlName::parse("a1").is_ok() && XmlName::parse("1a").is_err());
    assert!(Never::parse("").is_err());
    // The macro and the attribute of one name live side by side.
    assert!(regex!("a").is_match("a"));
    assert_eq!(Longest::parse("abc"), Ok(Longest("ab", "c")));
}

#[test]
#[allow(unused_parens, reason = "the brackets are what is tested")]
fn types_in_brackets() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(r"(a)(b)?(c)?(d)(\d)")]
    struct Bracketed<'a>((&'a str), (Option<&'a str>), Option<(&'a str)>, &'a (str), ((u8)));

    assert_eq!(Bracketed::parse("acd7"), Ok(Bracketed("a", None, Some("c"), "d", 7)));
}

#[test]
fn a_trait_object_from_macro_rules() {
    trait Unit {
        fn metres(&self) -> u32;
    }
    impl Unit for u32 {
        fn metres(&self) -> u32 {
            *self
        }
    }
    impl std::str::FromStr for &'static (dyn Unit + Sync) {
        type Err = ParseIntError;

        fn from_str(unit: &str) -> Result<Self, ParseIntError> {
            Ok(if unit == "km" { &1000 } else { &1 })
        }
    }
    macro_rules! declare {
        ($unit:ty) => {
            #[derive(FromRegex)]
            #[regex("(km|m)(?:/(km|m))?")]
            struct Ratio(&'static $unit, Option<&'static $unit>)
            where
                [&'static $unit; 1]: Copy;

            #[derive(prex::Lexer)]
            enum Token {
                #[regex("km|m")]
                Unit(&'static $unit),
            }
        };
    }
    declare!(dyn Unit + Sync);

    let Ratio(above, below) = Ratio::parse("km/m").unwrap();
    assert_eq!((above.metres(), below.unwrap().metres()), (1000, 1));
    let (Token::Unit(unit), _) = Token::lex("km").next().unwrap().unwrap();
    assert_eq!(unit.metres(), 1000);
}
