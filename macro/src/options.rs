//! Reads the `name = value` arguments that follow a pattern.

use prex_automata::options::{Options, Setting, Text, one_of};
use proc_macro2::{TokenStream, TokenTree};
use syn::{Error, Result};

use crate::arguments::{Argument, Arguments, is_punct};

/// The options that all the remaining `arguments` set.
pub(crate) fn read(arguments: Arguments, text: Text) -> Result<Options> {
    let mut options = Options { text, ..Options::default() };
    let mut given = Vec::new();
    for argument in arguments {
        let setting = set(&mut options, &argument)?;
        if given.contains(&setting) {
            let known = one_of(Setting::WORDS);
            let message = format!("`{setting}` is given twice\nhint: give each of {known} once");
            return Err(Error::new(argument.span(), message));
        }
        given.push(setting);
    }
    Ok(options)
}

fn set(options: &mut Options, argument: &Argument) -> Result<Setting> {
    let [TokenTree::Ident(name), rest @ ..] = &argument.tokens[..] else {
        let message = format!("expected an option: {}", one_of(Setting::WORDS));
        return Err(Error::new(argument.span(), message));
    };
    let setting: Setting =
        name.to_string().parse().map_err(|error| Error::new(name.span(), error))?;
    match rest {
        [equals, value @ ..] if is_punct(equals, '=') && !value.is_empty() => {
            let written: TokenStream = value.iter().cloned().collect();
            let set = options.set(setting, &written.to_string());
            set.map_err(|error| Error::new(value[0].span(), error))?;
            Ok(setting)
        }
        _ => {
            let message = format!("expected `{setting} =` and then {}", one_of(setting.values()));
            Err(Error::new(name.span(), message))
        }
    }
}
