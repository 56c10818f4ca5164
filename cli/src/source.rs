//! The pattern as given, with the parts of `--part` put in.

use std::collections::BTreeMap;

use prex_automata::Error;
use prex_automata::expr::Pattern;
use prex_automata::options::Options;
use prex_compiler::diagnostics::render;
use prex_compiler::syntax::parts::{self, Expansion, Reference};
use prex_compiler::syntax::{parse_expansion, slips};

use crate::output::Failure;

/// One `--part NAME=PATTERN`.
#[derive(Clone)]
pub struct Part {
    name: String,
    pattern: String,
}

impl Part {
    pub fn parse(argument: &str) -> Result<Part, &'static str> {
        match argument.split_once('=') {
            Some((name, pattern)) if parts::is_name(name) => {
                Ok(Part { name: name.to_owned(), pattern: pattern.to_owned() })
            }
            _ => Err("expected a name, `=` and a pattern, as in 'DIGITS=[0-9]+'"),
        }
    }
}

/// The whole pattern or one part, parsed.
pub struct ParsedPattern<'a> {
    written: Written<'a>,
    expansion: Expansion,
    pub pattern: Pattern,
}

#[derive(Clone, Copy)]
struct Written<'a> {
    text: &'a str,
    /// Its name, if it is a part.
    part: Option<&'a str>,
}

impl Written<'_> {
    fn show(self, error: &Error) -> String {
        let place = self.part.map(|name| format!("in the part `{name}`: ")).unwrap_or_default();
        place + &render(error, self.text)
    }

    fn refuse(self, error: &Error) -> Failure {
        Failure::Refused(self.show(error))
    }
}

impl<'a> ParsedPattern<'a> {
    /// Parses each of `parts`, used or not, and then `pattern`. Slips are added to `warnings`.
    pub fn read(
        pattern: &'a str,
        parts: &'a [Part],
        options: &Options,
        warnings: &mut Vec<String>,
    ) -> Result<ParsedPattern<'a>, Failure> {
        let references = |written: Written<'_>| {
            parts::references(written.text, options.syntax).map_err(|error| written.refuse(&error))
        };
        let mut waiting = Vec::new();
        for (index, Part { name, pattern }) in parts.iter().enumerate() {
            if parts[..index].iter().any(|earlier| earlier.name == *name) {
                return Err(Failure::Refused(format!("the part `{name}` is given twice")));
            }
            let written = Written { text: pattern, part: Some(name) };
            waiting.push((written, references(written)?));
        }
        let graph = parts.iter().zip(&waiting).map(|(part, one)| (part.name.as_str(), &one.1[..]));
        if let Some((index, error)) = parts::cycle(&Vec::from_iter(graph)) {
            return Err(Failure::Refused(render(&error, waiting[index].0.text)));
        }
        let mut texts = BTreeMap::new();
        let is_given = |name: &str| parts.iter().any(|part| part.name == name);
        while let Some(next) = waiting.iter().position(|(_, references)| {
            references.iter().all(|one| texts.contains_key(&one.name) || !is_given(&one.name))
        }) {
            let (written, references) = waiting.remove(next);
            let part = ParsedPattern::new(written, &references, &texts, options, warnings)?;
            texts.extend(written.part.map(|name| (name.to_owned(), part.expansion.text)));
        }
        let written = Written { text: pattern, part: None };
        ParsedPattern::new(written, &references(written)?, &texts, options, warnings)
    }

    fn new(
        written: Written<'a>,
        references: &[Reference],
        texts: &BTreeMap<String, String>,
        options: &Options,
        warnings: &mut Vec<String>,
    ) -> Result<ParsedPattern<'a>, Failure> {
        if let Some(unknown) = references.iter().find(|one| !texts.contains_key(&one.name)) {
            let error = Error::at(unknown.span, format!("there is no part `{}`", unknown.name))
                .with_hint(format!("add `--part {}=PATTERN`", unknown.name));
            return Err(written.refuse(&error));
        }
        let expansion = Expansion::new(written.text, references, &|name| &texts[name])
            .map_err(|error| written.refuse(&error))?;
        let pattern = parse_expansion(&expansion, options)
            .map_err(|error| written.refuse(&expansion.as_written(&error)))?;
        let slips = slips(&pattern, options.syntax, Some(&expansion));
        warnings.extend(slips.iter().map(|slip| written.show(&expansion.as_written(slip))));
        Ok(ParsedPattern { written, expansion, pattern })
    }

    /// The compiler's `error` about the parsed pattern, shown in the text as given.
    pub fn refuse(&self, error: &Error) -> Failure {
        self.written.refuse(&self.expansion.as_written(error))
    }
}
