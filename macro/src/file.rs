//! Reads the file of an `include_str!`, as an editor saved it.

use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream};
use quote::quote;
use syn::{Error, Result};

use crate::report;

pub(crate) const BYTE_ORDER_MARK: char = '\u{FEFF}';

const ANOTHER_FILE: &str = "a relative path in a macro starts where the macro is called, but prex \
    read the file beside the macro; start the path with `env!(\"CARGO_MANIFEST_DIR\")`";

/// A file that holds a pattern.
pub(crate) struct File {
    /// The text as rustc reads it, with any byte-order mark.
    contents: String,
    /// What rustc calls the source file at which a relative path started.
    beside: Option<String>,
}

impl File {
    /// The file at `path`, which starts at the source file of `span` if it is relative.
    pub(crate) fn read(path: &str, span: Span) -> Result<File> {
        let (mut full, mut beside) = (PathBuf::new(), None);
        if Path::new(path).is_relative() {
            let (name, local) = (span.unwrap().file(), span.unwrap().local_file());
            if name.is_empty() && local.is_none() {
                return Err(report::no_source_file(span));
            }
            full = local.unwrap_or_else(|| PathBuf::from(&name));
            full.pop();
            beside = Some(name);
        }
        full.push(path);
        let refusal =
            |why: String| Error::new(span, format!("cannot read `{}`: {why}", full.display()));
        let bytes = std::fs::read(&full).map_err(|error| refusal(error.to_string()))?;
        Ok(File { contents: decode(bytes).map_err(refusal)?, beside })
    }

    pub(crate) fn text(&self) -> &str {
        self.contents.trim_start_matches(BYTE_ORDER_MARK)
    }

    /// An item that makes rustc watch the file, by making the user's `call` of the macro `name`.
    ///
    /// rustc starts a relative path at the outermost macro call, which is hidden from us. So the
    /// item fails unless that call is in the same source file, or rustc read the same text.
    pub(crate) fn dependency(&self, call: &TokenStream, name: &Ident) -> TokenStream {
        let Some(beside) = &self.beside else { return quote!(const _: &[u8] = #call.as_bytes();) };
        let [beside, contents] = [beside, &self.contents].map(|text| Literal::string(text));
        let (file, mut nothing) =
            (Ident::new("__file", name.span()), Group::new(Delimiter::Parenthesis, quote!()));
        nothing.set_span(name.span());
        quote! {
            const _: () = {
                use ::core::{file as __file, primitive::{bool, str}};
                const fn same(__left: &str, __right: &str) -> bool {
                    let mut __rest = (__left.as_bytes(), __right.as_bytes());
                    loop {
                        match __rest {
                            ([__x, __xs @ ..], [__y, __ys @ ..]) if *__x == *__y => {
                                __rest = (__xs, __ys);
                            }
                            (__xs, __ys) => return __xs.is_empty() && __ys.is_empty(),
                        }
                    }
                }
                ::core::assert!(same(#file!#nothing, #beside) || same(#call, #contents), #ANOTHER_FILE);
            };
        }
    }
}

/// The text of `bytes`, or why they are not UTF-8.
fn decode(bytes: Vec<u8>) -> std::result::Result<String, String> {
    const HINT: &str = "hint: save it as UTF-8";
    if let Some(encoding) = wide_encoding(&bytes) {
        return Err(format!("the file is in {encoding}\n{HINT}"));
    }
    String::from_utf8(bytes).map_err(|error| {
        let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        let line = 1 + valid.iter().filter(|byte| **byte == b'\n').count();
        format!("line {line} is not UTF-8: it has the byte {:#04X}\n{HINT}", rest[0])
    })
}

/// The encoding that a byte-order mark names or, without one, that zero bytes give away. ASCII in
/// such an encoding is valid UTF-8 too.
fn wide_encoding(bytes: &[u8]) -> Option<&'static str> {
    // Whether most units of `width` bytes have a value in one end byte alone, and the same end.
    let is_mostly_narrow = |width: usize| {
        let units = bytes.len() / width;
        let narrow = |low: usize| {
            let is_narrow = |unit: &&[u8]| (0..width).all(|at| (unit[at] != 0) == (at == low));
            bytes.chunks_exact(width).filter(is_narrow).count()
        };
        units > 1 && bytes.len() == units * width && 2 * narrow(0).max(narrow(width - 1)) > units
    };
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Some("UTF-32"),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => Some("UTF-16"),
        _ if !bytes.contains(&0) => None,
        _ if is_mostly_narrow(4) => Some("UTF-32"),
        _ if is_mostly_narrow(2) => Some("UTF-16"),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn another_encoding_is_named() {
        for text in ["^[a-zé]+$\r\n", "\u{FEFF}^[a-z]+$", "\u{FEFF}日本", "a+"] {
            let units = || text.encode_utf16();
            for (bytes, encoding) in [
                (Vec::from_iter(units().flat_map(u16::to_le_bytes)), "UTF-16"),
                (Vec::from_iter(units().flat_map(u16::to_be_bytes)), "UTF-16"),
                (text.chars().flat_map(|one| u32::from(one).to_le_bytes()).collect(), "UTF-32"),
                (text.chars().flat_map(|one| u32::from(one).to_be_bytes()).collect(), "UTF-32"),
            ] {
                assert!(decode(bytes).unwrap_err().contains(encoding), "{text:?}");
            }
        }
        let latin = decode(b"a\ncaf\xE9".to_vec()).unwrap_err();
        assert!(latin.starts_with("line 2 is not UTF-8: it has the byte 0xE9"), "{latin}");
    }

    #[test]
    fn a_zero_byte_alone_is_no_other_encoding() {
        for text in ["", "\0", "a\0", "[^\0]+\0", "\0\0\0\0"] {
            assert_eq!(decode(text.into()).as_deref(), Ok(text));
        }
    }
}
