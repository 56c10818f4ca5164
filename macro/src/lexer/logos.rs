//! Hints for an enum that still has `#[logos(…)]` on it.
//!
//! It may derive both lexers on purpose, so these are warnings, and only where ours lacks the setting.

use prex_automata::options::Text;
use proc_macro2::{TokenStream, TokenTree};
use syn::{Error, Result};

use super::attribute::Rule;
use super::settings::{Settings, own_spelling};
use crate::item::{Item, lint_levels, list, visible};
use crate::warning::Warning;

/// The tokens of each setting for logos. None is empty.
fn settings_for_logos(item: &Item) -> Vec<Vec<TokenTree>> {
    let mut settings = Vec::new();
    for attribute in item.attributes.iter().filter(|attribute| attribute.name == "logos") {
        let tokens = visible(attribute.input().unwrap_or_default());
        settings.extend(list(&tokens).into_iter().filter(|one| !one.is_empty()).map(Vec::from));
    }
    settings
}

fn message(word: &str) -> Option<String> {
    Some(format!("prex does not read `#[logos({word} …)]`\nhint: {}", own_spelling(word)?))
}

/// Items that warn of the settings for logos which the lexer has not been given too.
pub(super) fn warnings(item: &Item, settings: &Settings) -> TokenStream {
    let mut items = TokenStream::new();
    for setting in settings_for_logos(item) {
        let word = setting[0].to_string();
        let value = setting[setting.len() - 1].to_string();
        let is_missing = match word.as_str() {
            "skip" => !item.attributes.iter().any(|attribute| attribute.name == "skip"),
            "extras" => settings.extras.is_none(),
            "error" => settings.error.is_none(),
            "source" | "utf8" => settings.text == Text::Str && value != "str" && value != "true",
            _ => false,
        };
        if let Some(message) = message(&word).filter(|_| is_missing) {
            let warning = Warning { span: setting[0].span(), message };
            items.extend(warning.item(&lint_levels(&[&item.attributes])));
        }
    }
    items
}

/// Fails if one of `rules` refers to a subpattern, which would be taken for a part that is missing.
pub(super) fn refuse_subpatterns(item: &Item, rules: &[Rule<'_>]) -> Result<()> {
    for setting in settings_for_logos(item) {
        if let [TokenTree::Ident(word), name, ..] = &setting[..]
            && word == "subpattern"
            && rules.iter().any(|rule| rule.pattern.to_string().contains(&format!("(?&{name})")))
            && let Some(message) = message("subpattern")
        {
            return Err(Error::new(word.span(), message));
        }
    }
    Ok(())
}
