//! Showing an error beside its pattern.

mod excerpt;
mod width;

use prex_automata::Error;

/// The message, then `pattern` with carets under the fault, then the hint.
pub fn render(error: &Error, pattern: &str) -> String {
    let Some(span) = error.span() else { return error.to_string() };
    let mut text = format!("{}\n{}", error.message(), excerpt::underline(pattern, span));
    if let Some(hint) = error.hint() {
        text.push_str("\nhint: ");
        text.push_str(hint);
    }
    text
}
