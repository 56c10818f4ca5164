//! Reads `#[prex(…)]` on a lexer.

use prex_automata::options::Text;
use proc_macro2::TokenTree;
use quote::quote;
use syn::{Error, Result};

use crate::arguments::{Prex, is_punct};
use crate::item::{Item, is_path, list, visible};

/// What holds for the whole lexer.
pub(super) struct Settings {
    pub(super) prex: Prex,
    pub(super) text: Text,
    pub(super) extras: Option<Vec<TokenTree>>,
    pub(super) error: Option<Vec<TokenTree>>,
}

impl Settings {
    /// The settings of `item` that are sound, and the fault in the first that is not.
    pub(super) fn read(item: &Item) -> (Settings, Option<Error>) {
        let prex = Prex(quote!(::prex));
        let mut settings = Settings { prex, text: Text::Str, extras: None, error: None };
        let (mut given, mut faults) = (Vec::new(), Vec::new());
        for attribute in item.attributes.iter().filter(|attribute| attribute.name == "prex") {
            let tokens = attribute.input().map(visible).unwrap_or_else(|error| {
                faults.push(error);
                Vec::new()
            });
            for setting in list(&tokens) {
                let Some(key) = setting.first() else {
                    faults.push(Error::new(attribute.name.span(), EXPECTED));
                    continue;
                };
                if given.contains(&key.to_string()) {
                    faults.push(Error::new(key.span(), format!("`{key}` is given twice")));
                } else {
                    faults.extend(settings.set(key, &setting[1..]).err());
                }
                given.push(key.to_string());
            }
        }
        (settings, faults.into_iter().next())
    }

    fn set(&mut self, key: &TokenTree, rest: &[TokenTree]) -> Result<()> {
        let value = match rest {
            [equals, value @ ..] if is_punct(equals, '=') => value,
            _ => &[],
        };
        let is_type = !matches!(value, [] | [TokenTree::Literal(_), ..]);
        let refuse = |message: &str| Err(Error::new(key.span(), message));
        match key.to_string().as_str() {
            "crate" if is_path(value) => self.prex = Prex(quote!(#(#value)*)),
            "crate" => return refuse("expected `crate =` and the path of prex, without quotes"),
            "bytes" if rest.is_empty() => self.text = Text::Bytes,
            "bytes" => return refuse("`bytes` takes no value"),
            "extras" if is_type => self.extras = Some(value.to_vec()),
            "error" if is_type => self.error = Some(value.to_vec()),
            "extras" => return refuse("expected `extras =` and a type, without quotes"),
            word => {
                return match own_spelling(word) {
                    Some(hint) => refuse(&format!("{EXPECTED}\nhint: {hint}")),
                    None => refuse(EXPECTED),
                };
            }
        }
        Ok(())
    }
}

const EXPECTED: &str = "expected `bytes`, `extras = Type`, `error = Type` or `crate = path`";

/// What to write for the setting that logos calls `word`.
pub(super) fn own_spelling(word: &str) -> Option<&'static str> {
    Some(match word {
        "skip" => "put `#[skip(\"…\")]` on the enum",
        "subpattern" => {
            "declare it above the enum with `prex::parts! { name = \"…\"; }`; `(?&name)` stays as it is"
        }
        "extras" => "write `#[prex(extras = Type)]`",
        "error" => {
            "write `#[prex(error = Type)]`; `impl From<prex::LexError> for Type` makes the error for \
             unmatched text"
        }
        "source" | "utf8" => "`#[prex(bytes)]` makes the lexer read `&[u8]`",
        "type" => "a type parameter needs no such setting; give the enum the bounds that it needs",
        _ => return None,
    })
}
