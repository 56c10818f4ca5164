//! What released programs may rely on, beyond answers: the bounds, variance, auto traits and `const`
//! uses of each public type. Most of this is checked by compiling it.
//!
//! A line here is a promise. Add one for a new type, and never weaken one.

#![allow(dead_code, reason = "most functions here are programs that only have to compile")]

use std::collections::BTreeSet;
use std::error::Error as StdError;
use std::fmt::{Debug, Display};
use std::fs;
use std::hash::Hash;
use std::io::{self, Read};
use std::iter::FusedIterator;
use std::ops::{Index, Range};
use std::panic::{RefUnwindSafe, UnwindSafe};

#[cfg(feature = "dynamic")]
use prex::Error;
use prex::bytes::{StreamMatch, StreamMatches};
use prex::tree::{Children, Descendants, Node, Rounds, Tree, Value};
use prex::{
    AnyLexer, Filter, FromRegex, FromRegexError, LexError, Lexer, LexerText, Parser, Skip,
    TokenType, Tokens,
};

trait AutoTraits: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}
impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> AutoTraits for T {}

/// Pins, for each type, that it has every auto trait, `Debug` and the listed bounds, and is
/// covariant in `'a` and `'b`.
///
/// A type marked `const` also has no destructor. So a `const fn` may drop it, and it may outlive
/// what it borrows.
macro_rules! pin {
    ($($(#[$when:meta])* $name:ident $(<$($argument:tt),*>)? $(as $constant:ident)?: [$($bounds:tt)*];)*) => {
        pub const PINNED: &[&str] = &[$(stringify!($name)),*];
        $($(#[$when])* const _: () = {
            #[allow(unused_parens, reason = "an argument is one token tree")]
            type Pinned<'a, 'b> = $name $(<$($argument),*>)?;
            #[allow(clippy::implied_bounds_in_impls, reason = "an error is `Debug` twice")]
            fn has_traits<'a, 'b>(value: Pinned<'a, 'b>) -> impl AutoTraits + Debug + $($bounds)* {
                value
            }
            fn shortens<'a, 'b>(value: Pinned<'static, 'static>) -> Pinned<'a, 'b> {
                value
            }
            $($constant fn is_dropped(_: Pinned<'_, '_>) {})?
        };)*
    };
}

/// The types that `prex` and `prex::bytes` both have.
macro_rules! pin_for_text {
    ($module:ident, $($path:ident)::+, $text:ty, $owned:ty, $sample:literal) => {
        mod $module {
            use std::borrow::Cow;

            use $($path)::+ as api;
            use api::*;

            use super::{AutoTraits, Debug, Display, FusedIterator, Index, Range};

            type Text = $text;

            pin! {
                Regex: [Clone + Display];
                #[cfg(not(feature = "dynamic"))]
                Regex as const: [];
                RegexSet as const: [Clone + Default];
                Match<'a> as const: [Copy + Eq + Into<Range<usize>> + Into<&'a Text>];
                Partial<'a> as const: [Copy + Eq];
                Captures<'a>: [Index<usize, Output = Text> + for<'n> Index<&'n str, Output = Text>];
                CaptureLocations: [Clone];
                Matches<'a, 'b> as const: [FusedIterator<Item = Match<'b>>];
                CaptureMatches<'a, 'b> as const: [FusedIterator<Item = Captures<'b>>];
                Split<'a, 'b> as const: [FusedIterator<Item = &'b Text>];
                SplitN<'a, 'b> as const: [FusedIterator<Item = &'b Text>];
                CaptureNames<'a> as const:
                    [Clone + FusedIterator<Item = Option<&'a str>> + ExactSizeIterator];
                SubCaptureMatches<'a, 'b> as const:
                    [Clone + FusedIterator<Item = Option<Match<'b>>> + ExactSizeIterator];
                NoExpand<'a> as const: [Clone + Replacer];
                Matcher<'a>: [Clone];
                Matcher<'a, 1024>: [Clone];
                SetMatches as const: [Clone + IntoIterator<Item = usize, IntoIter = SetMatchesIntoIter>];
                SetMatchesIter<'a> as const: [Clone + FusedIterator<Item = usize> + DoubleEndedIterator];
                SetMatchesIntoIter as const: [Clone + FusedIterator<Item = usize> + DoubleEndedIterator];
                #[cfg(feature = "dynamic")]
                RegexBuilder: [Clone];
                #[cfg(feature = "dynamic")]
                Regex: [std::str::FromStr<Err = prex::Error> + TryFrom<String> + for<'p> TryFrom<&'p str>];
            }

            const REGEX: &Regex = api::regex!("(a)");
            static SHARED: [&Regex; 2] = [REGEX, api::regex!("b")];
            const SET: &RegexSet = api::regex_set!["a", "b"];
            static NO_SET: RegexSet = RegexSet::empty();
            const VERBATIM: NoExpand<'_> = NoExpand($sample);
            const PENDING: Partial<'_> = Partial::Pending { keep: 0, resume: 0 };
            const _: () = assert!(SET.len() == 2 && !SET.is_empty() && SET.patterns().len() == 2);
            const fn matches_in_a_constant(text: &Text) -> bool {
                api::is_match!("a", text) && api::is_full_match!("a+", text)
            }
            const _: () = assert!(matches_in_a_constant($sample));

            /// What a search finds borrows the text, and not the regex or the groups.
            fn outlives_the_regex<'h>(regex: Regex, text: &'h Text) -> Option<[Match<'h>; 4]> {
                let (first, later) = (regex.captures(text)?, regex.captures_iter(text).next()?);
                Some([regex.find(text)?, regex.find_iter(text).next()?, first.get(0)?, later.name("a")?])
            }

            fn has_no_other_variant(partial: Partial<'_>) -> usize {
                match partial {
                    Partial::Match(found) => found.start(),
                    Partial::Pending { keep, resume } => keep + resume,
                }
            }

            fn iterates(matches: &SetMatches) -> SetMatchesIter<'_> {
                matches.into_iter()
            }

            /// One method makes a `Replacer`.
            struct Nothing;
            impl Replacer for Nothing {
                fn replace_append(&mut self, _: &Captures<'_>, _: &mut $owned) {}
            }

            fn replacers<'a>(owned: &'a $owned, cow: &'a Cow<'a, Text>) -> [impl Sized; 6] {
                fn replaces(_: impl Replacer) {}
                [
                    replaces(owned),
                    replaces(owned.clone()),
                    replaces(&owned[..]),
                    replaces(cow),
                    replaces(cow.clone()),
                    replaces(|_: &Captures<'_>| owned),
                ]
            }

            struct Lent<'a, R: ?Sized>(ReplacerRef<'a, R>);

            /// As any `&mut`, it is not `UnwindSafe`, and is invariant in `R`.
            fn lends<'a, 'long: 'a, R: Replacer + AutoTraits + Debug + ?Sized>(
                lent: Lent<'long, R>,
            ) -> impl Replacer + Debug + Send + Sync + Unpin + super::RefUnwindSafe {
                let lent: Lent<'a, R> = lent;
                lent.0
            }
        }
    };
}

pin_for_text!(for_str, prex, str, String, "a");
pin_for_text!(for_bytes, prex::bytes, [u8], Vec<u8>, b"a");

#[derive(Lexer, Clone, Debug)]
enum Word<'a> {
    #[regex("[a-z]+")]
    Word(&'a str),
}

#[derive(Lexer)]
#[prex(bytes, extras = u32, error = ())]
enum Frame<'a> {
    #[regex("[a-z]+")]
    Name(&'a [u8]),
}

type Next<T, E> = Result<(T, Range<usize>), E>;

pin! {
    Tokens<'a, (Word<'a>), (), str> as const: [Clone + FusedIterator<Item = Next<Word<'a>, LexError>>];
    Tokens<'a, (Frame<'a>), u32, [u8]> as const: [Clone + FusedIterator<Item = Next<Frame<'a>, ()>>];
    LexError as const: [Clone + Eq + Hash + StdError];
    Skip as const: [Copy + Eq + Hash];
    Filter<(&'a str)> as const: [Copy + Eq + Hash];
    FromRegexError as const: [Clone + Eq + StdError];
    Parser as const: [Clone + Display];
    Tree<'a>: [Clone + Eq + Display];
    Node<'a, 'b> as const: [Copy + Eq + Display];
    Value<'a, 'b> as const: [Clone];
    Children<'a, 'b> as const: [Clone + FusedIterator<Item = Node<'a, 'b>>];
    Descendants<'a, 'b> as const: [Clone + FusedIterator<Item = Node<'a, 'b>> + ExactSizeIterator];
    Rounds<'a, 'b> as const: [Clone + FusedIterator<Item = Node<'a, 'b>>];
    StreamMatch: [Clone + Eq];
    StreamMatches<'a, (&'b [u8])>: [FusedIterator<Item = io::Result<StreamMatch>>];
    #[cfg(feature = "dynamic")]
    Error: [Clone + PartialEq + StdError];
}

const PARSER: &Parser = prex::parser!("a*");
const _: () = assert!(PARSER.as_str().len() == 2);
const ANSWERS: (Skip, [Filter<u8>; 2]) = (Skip, [Filter::Emit(0), Filter::Skip]);

/// These parameters need no bound.
struct Unbounded<'a, T, Extras, Text: ?Sized, const ROOM: usize> {
    tokens: Tokens<'a, T, Extras, Text>,
    filter: Filter<T>,
    stream: StreamMatches<'a, T>,
    matcher: prex::Matcher<'a, ROOM>,
}

fn reads<R: Read>(stream: StreamMatches<'_, R>) -> impl FusedIterator {
    stream
}

fn str_is_the_default<'a>(words: Tokens<'a, Word<'a>>) -> Tokens<'a, Word<'a>, (), str> {
    words
}

fn the_defaults_follow_from_the_tokens<'a>(frames: Tokens<'a, Frame<'a>>) -> (&'a [u8], u32) {
    (frames.source(), frames.extras)
}

struct Holder<'t, T: TokenType>(Tokens<'t, T>);

fn a_holder_shortens<'t, T: TokenType>(holder: Holder<'static, T>) -> Holder<'t, T> {
    holder
}

fn lexer_is_enough<'t, T: Lexer<'t>>(
    text: &'t str,
) -> impl AutoTraits + Clone + Debug + FusedIterator<Item = Next<T, LexError>> {
    Holder(T::lex(text)).0
}

fn any_lexer_is_enough<'t, T: AnyLexer<'t>>(
    text: &'t T::LexerText,
    extras: T::LexerExtras,
) -> impl Debug + FusedIterator<Item = Next<T, T::LexerError>> {
    Tokens::<T>::new(text, extras)
}

fn lexer_text_is_enough<Text: LexerText + ?Sized>(text: &'static Text) -> impl Debug + 'static {
    (text.as_ref().len(), &text[0..0])
}

fn the_derive_gives_the_traits<'t>(text: &'t str) {
    _ = (lexer_is_enough::<Word<'t>>(text), any_lexer_is_enough::<Frame<'t>>(text.as_bytes(), 0));
}

/// One method makes a `FromRegex`.
struct Whole<'t>(&'t str);
impl<'t> FromRegex<'t> for Whole<'t> {
    fn parse(text: &'t str) -> Result<Self, FromRegexError> {
        Ok(Whole(text))
    }
}

/// The names that the programs above pin without a line of `pin!`.
const PINNED_BY_PROGRAMS: [&str; 7] =
    ["TokenType", "Lexer", "AnyLexer", "LexerText", "FromRegex", "Replacer", "ReplacerRef"];

/// The names of the types and traits that a file of the `prex` crate makes public.
fn exported(source: &str) -> Vec<String> {
    let code =
        Vec::from_iter(source.lines().filter(|line| !line.trim().starts_with("//"))).join(" ");
    let mut names = Vec::new();
    for item in code.split("pub ").skip(1) {
        let mut words =
            item.split(';').next().unwrap().split(|c: char| !c.is_alphanumeric() && c != '*');
        let count = match words.next() {
            Some("use") => usize::MAX,
            Some("struct" | "enum" | "union" | "trait" | "type") => 1,
            _ => 0,
        };
        // A glob counts as a name, and so fails the test: it would hide others.
        let is_name = |word: &&str| word.starts_with(|c: char| c.is_uppercase() || c == '*');
        names.extend(words.take(count).filter(is_name).map(String::from));
    }
    names
}

#[test]
fn every_public_type_is_pinned() {
    let files = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src")).unwrap();
    let sources = files.map(|file| fs::read_to_string(file.unwrap().path()).unwrap());
    let public: BTreeSet<String> = sources.flat_map(|source| exported(&source)).collect();
    let pinned = [PINNED, for_str::PINNED, for_bytes::PINNED, &PINNED_BY_PROGRAMS].concat();
    let pinned: BTreeSet<String> = pinned.into_iter().map(String::from).collect();
    assert_eq!(public, pinned);
}
