//! A pattern on its way from the user's source to the compiler, whose errors and slips come back
//! to their places there.

use prex_automata::expr::{Kind, Pattern};
use prex_automata::options::Options;
use prex_compiler::diagnostics::render;
use prex_compiler::syntax::parts::{self, Expansion, Reference};
use prex_compiler::syntax::{self, slips};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{Error, Result};

use crate::warning::{LintLevels, Warning};
use crate::written::Written;

/// How a string becomes a pattern.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reading {
    /// In the dialect that its options name.
    Pattern,
    /// The same, for `parser!`.
    ForTrees,
    /// As this very text.
    Literal,
}

/// A pattern as written, with its options.
pub(crate) struct InputPattern {
    pub(crate) written: Written,
    pub(crate) options: Options,
    pub(crate) reading: Reading,
    /// The text with its parts put in, if it has any.
    expansion: Option<Expansion>,
    /// What [`InputPattern::parse`] found, and whatever the macro adds.
    pub(crate) warnings: Vec<Warning>,
    pub(crate) levels: LintLevels,
}

impl InputPattern {
    pub(crate) fn new(written: Written, options: Options) -> InputPattern {
        let (warnings, levels) = (Vec::new(), LintLevels::default());
        InputPattern {
            written,
            options,
            reading: Reading::Pattern,
            expansion: None,
            warnings,
            levels,
        }
    }

    /// Where it refers to parts.
    pub(crate) fn references(&self) -> Result<Vec<Reference>> {
        if self.reading == Reading::Literal {
            return Ok(Vec::new());
        }
        parts::references(&self.written.text, self.options.syntax)
            .map_err(|error| self.report_as_written(&error))
    }

    /// Replaces each of its `references` by the text of that part.
    pub(crate) fn insert<'a>(
        &mut self,
        references: &[Reference],
        text_of: &dyn Fn(&str) -> &'a str,
    ) -> Result<()> {
        let expansion = Expansion::new(&self.written.text, references, text_of);
        self.expansion = Some(expansion.map_err(|error| self.report_as_written(&error))?);
        Ok(())
    }

    /// Parses it, once its parts are in, and notes its slips as warnings.
    pub(crate) fn parse(&mut self) -> Result<Pattern> {
        let in_dialect = |options: &Options| match &self.expansion {
            Some(expansion) => syntax::parse_expansion(expansion, options),
            None => syntax::parse(&self.written.text, options),
        };
        let pattern = match self.reading {
            Reading::Pattern => in_dialect(&self.options),
            Reading::ForTrees => syntax::for_trees(&self.options, &in_dialect),
            Reading::Literal => syntax::parse_literal(&self.written.text, &self.options),
        };
        let pattern = pattern.map_err(|error| self.report(&error))?;
        self.warn_of_line_breaks(&pattern);
        // A stray line break is the likelier cause of whatever else looks wrong.
        if self.warnings.is_empty() && self.reading != Reading::Literal {
            for slip in slips(&pattern, self.options.syntax, self.expansion.as_ref()) {
                let (span, message) = self.placed(&self.as_written(&slip));
                self.warnings.push(Warning { span, message });
            }
        }
        Ok(pattern)
    }

    fn warn_of_line_breaks(&mut self, pattern: &Pattern) {
        for (offset, path) in self.written.final_line_breaks() {
            let mut must_match = self.reading == Reading::Literal;
            pattern.expr.walk(&mut |leaf| {
                let span = self.expansion.as_ref().map_or(leaf.span, |e| e.written_span(leaf.span));
                must_match |= matches!(leaf.kind, Kind::Chars(_)) && span.start == offset;
            });
            if must_match {
                let message = format!(
                    "`{path}` ends in a line break, which the pattern would have to match\n\
                     hint: write `include_str!(…).trim_end()`"
                );
                self.warnings.push(Warning { span: self.written.span_at(offset), message });
            }
        }
    }

    /// The compiler's `error` about the parsed pattern, at the literal that holds the fault.
    pub(crate) fn report(&self, error: &prex_automata::Error) -> Error {
        self.report_as_written(&self.as_written(error))
    }

    /// [`InputPattern::report`] for an error whose place is in the text as written.
    pub(crate) fn report_as_written(&self, error: &prex_automata::Error) -> Error {
        let (span, message) = self.placed(error);
        Error::new(span, message)
    }

    fn as_written(&self, error: &prex_automata::Error) -> prex_automata::Error {
        match &self.expansion {
            Some(expansion) => expansion.as_written(error),
            // A literal's pattern has escapes that were not written, so places in it mean nothing.
            None if self.reading == Reading::Literal && error.span().is_some() => {
                prex_automata::Error::new(error.message())
            }
            None => error.clone(),
        }
    }

    fn placed(&self, error: &prex_automata::Error) -> (Span, String) {
        let written = &self.written;
        let span = error.span().map_or(written.span, |fault| written.span_at(fault.start));
        let line = written.line.as_ref().map_or_else(String::new, |line| format!("{line}: "));
        (span, line + &render(error, &written.text))
    }

    /// Items that raise its warnings, and rebuild it whenever a file or a variable changes.
    pub(crate) fn items(&self) -> TokenStream {
        let mut items = self.written.dependencies.clone();
        for warning in &self.warnings {
            items.extend(warning.item(&self.levels));
        }
        items
    }

    /// `expression`, after the [items](InputPattern::items) of `sources`.
    pub(crate) fn with_items(sources: &[InputPattern], expression: TokenStream) -> TokenStream {
        let mut items = TokenStream::new();
        for source in sources {
            if !(source.warnings.is_empty() && source.written.dependencies.is_empty()) {
                items.extend(source.items());
            }
        }
        if items.is_empty() { expression } else { quote!({ #items #expression }) }
    }
}
