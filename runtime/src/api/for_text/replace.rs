//! Replacing matches. All of it needs the heap.

use alloc::borrow::Cow;

use super::iter::Walk;
use super::{Captures, Match, Regex, Text, TextBuf, append, bytes_of};
use crate::api::template::{Piece, piece_at};
use crate::strategy::Cache;

/// Replacing. These need the `alloc` feature.
impl Regex {
    /// `haystack` with its first match replaced, or borrowed as it is if there is none.
    ///
    /// `rep` is any [`Replacer`]: a template as [`Captures::expand`] reads it, a closure that takes
    /// the [`Captures`], or [`NoExpand`].
    ///
    #[doc = example!(
        r#"let name = regex!(r"(?<last>\w+), (?<first>\w+)");"#,
        r#"assert_eq!(name.replace("Kleene, Stephen", "$first $last"), "Stephen Kleene");"#,
    )]
    #[inline]
    pub fn replace<'h, R: Replacer>(&self, haystack: &'h Text, rep: R) -> Cow<'h, Text> {
        self.replacen(haystack, 1, rep)
    }

    /// Like [`replace`](Self::replace), for every match.
    ///
    #[doc = example!(
        r#"let shout = |caps: &prex::Captures| caps[1].to_uppercase();"#,
        r#"assert_eq!(regex!(r"_(\w)").replace_all("to_camel_case", shout), "toCamelCase");"#,
    )]
    #[inline]
    pub fn replace_all<'h, R: Replacer>(&self, haystack: &'h Text, rep: R) -> Cow<'h, Text> {
        self.replacen(haystack, 0, rep)
    }

    /// Like [`replace`](Self::replace), for the first `limit` matches. A `limit` of 0 means all.
    ///
    #[doc = example!(r#"assert_eq!(regex!(r"\d").replacen("4921", 3, "*"), "***1");"#)]
    #[inline]
    pub fn replacen<'h, R: Replacer>(
        &self,
        haystack: &'h Text,
        limit: usize,
        mut rep: R,
    ) -> Cow<'h, Text> {
        let mut walk = Walk::new(self, haystack);
        let mut cache = Cache::new();
        let mut edit = Edit { haystack, output: TextBuf::new(), copied: 0, replaced: 0 };
        if let Some(literal) = rep.no_expansion() {
            while let Some(found) = walk.next_match(&mut cache) {
                append(edit.cut(found), &literal);
                if edit.replaced == limit {
                    break;
                }
            }
            return edit.finish();
        }
        while let Some(captures) = &walk.next_captures(&mut cache) {
            rep.replace_append(captures, edit.cut(captures.get_match()));
            if edit.replaced == limit {
                break;
            }
        }
        edit.finish()
    }
}

/// A copy of a haystack in the making, which allocates at the first match.
struct Edit<'h> {
    haystack: &'h Text,
    output: TextBuf,
    /// How much of the haystack has been copied or cut.
    copied: usize,
    replaced: usize,
}

impl<'h> Edit<'h> {
    /// Copies up to `found` and skips it. The caller appends what takes its place.
    #[inline]
    fn cut(&mut self, found: Match<'h>) -> &mut TextBuf {
        if self.replaced == 0 {
            self.output = TextBuf::with_capacity(self.haystack.len());
        }
        append(&mut self.output, &self.haystack[self.copied..found.start()]);
        self.copied = found.end();
        self.replaced += 1;
        &mut self.output
    }

    #[inline]
    fn finish(mut self) -> Cow<'h, Text> {
        if self.replaced == 0 {
            return Cow::Borrowed(self.haystack);
        }
        append(&mut self.output, &self.haystack[self.copied..]);
        Cow::Owned(self.output)
    }
}

impl Captures<'_> {
    /// Appends `replacement` to `dst`, with each reference to a group replaced by that group's
    /// text. This needs the `alloc` feature.
    ///
    /// | in `replacement` | gives |
    /// |---|---|
    /// | `$2`, `${2}` | group 2 |
    /// | `$day`, `${day}` | the group called `day` |
    /// | `$$` | `$` |
    ///
    /// Without braces a name takes all the ASCII letters, digits and underscores that follow, so
    /// `$1st` asks for a group called `1st`: write `${1}st`. A group that does not exist or took no
    /// part gives nothing. A `$` that starts no reference stays as it is.
    ///
    #[doc = example!(
        r#"let caps = regex!(r"(\d+) USD").captures("only 12 USD").unwrap();"#,
        r#"let mut label = String::from("price: ");"#,
        r#"caps.expand("$$${1}.00", &mut label);"#,
        r#"assert_eq!(label, "price: $12.00");"#,
    )]
    pub fn expand(&self, replacement: &Text, dst: &mut TextBuf) {
        let mut at = 0;
        while at < replacement.len() {
            let (piece, next) = piece_at(bytes_of(replacement), at);
            let text = match piece {
                Piece::Literal(range) => Some(&replacement[range]),
                Piece::Numbered(i) => self.get(i).map(Into::into),
                Piece::Named(name) => self.name(name).map(Into::into),
            };
            if let Some(text) = text {
                append(dst, text);
            }
            at = next;
        }
    }
}

/// What [`Regex::replace`] and its kin put in the place of a match.
///
/// Text is a template for [`Captures::expand`]. A closure is called with the [`Captures`], and its
/// result is used as it is. Implement the trait to write straight to the output.
///
#[doc = example!(
    r#"struct Stars;"#,
    r#""#,
    r#"impl prex::Replacer for Stars {"#,
    r#"    fn replace_append(&mut self, caps: &prex::Captures<'_>, dst: &mut String) {"#,
    r#"        dst.extend(caps[0].chars().map(|_| '*'));"#,
    r#"    }"#,
    r#"}"#,
    r#""#,
    r#"assert_eq!(regex!(r"\d+").replace_all("pin 4921", Stars), "pin ****");"#,
)]
pub trait Replacer {
    /// Appends to `dst` the replacement for the match `caps`.
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut TextBuf);

    /// The replacement, if it is the same for every match. The search can then skip the groups.
    fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
        None
    }

    /// Lends this replacer out, so that it can be used again afterwards.
    fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
        ReplacerRef(self)
    }
}

/// Makes templates of types that index to `Text`. Each follows its generic parameters in brackets.
macro_rules! templates {
    ($([$($generics:tt)*] $type:ty),*) => {$(
        impl<$($generics)*> Replacer for $type {
            #[inline]
            fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut TextBuf) {
                caps.expand(&self[..], dst);
            }

            #[inline]
            fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
                let template = &self[..];
                (!bytes_of(template).contains(&b'$')).then_some(Cow::Borrowed(template))
            }
        }
    )*};
}
#[allow(unused_imports, reason = "only bytes have further kinds of template")]
pub(crate) use templates;

templates!([] &Text, [] TextBuf, [] &TextBuf, [] Cow<'_, Text>, [] &Cow<'_, Text>);

impl<F, T> Replacer for F
where
    F: FnMut(&Captures<'_>) -> T,
    T: AsRef<Text>,
{
    #[inline]
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut TextBuf) {
        append(dst, self(caps).as_ref());
    }
}

/// A borrowed [`Replacer`], from [`Replacer::by_ref`].
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

impl<R: Replacer + ?Sized> Replacer for ReplacerRef<'_, R> {
    #[inline]
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut TextBuf) {
        self.0.replace_append(caps, dst);
    }

    #[inline]
    fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
        self.0.no_expansion()
    }
}

/// A replacement in which `$` means nothing. Use it for text that comes from outside the program.
///
#[doc = example!(
    r#"assert_eq!(regex!("PRICE").replace("PRICE each", prex::NoExpand("$5")), "$5 each");"#,
)]
#[derive(Clone, Debug)]
pub struct NoExpand<'s>(pub &'s Text);

impl Replacer for NoExpand<'_> {
    #[inline]
    fn replace_append(&mut self, _: &Captures<'_>, dst: &mut TextBuf) {
        append(dst, self.0);
    }

    #[inline]
    fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
        Some(Cow::Borrowed(self.0))
    }
}
