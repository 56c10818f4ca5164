//! The lines of a pattern around a fault, with carets under it.

use super::width::Widths;
use prex_automata::expr::Span;

const INDENT: &str = "    ";
/// A longer line is cut to this many columns, since a line that wraps loses its carets.
const COLUMNS: usize = 120;
/// How much of a cut line stays before the fault.
const COLUMNS_BEFORE: usize = 50;
/// A pattern of more lines is cut to the lines around the fault.
const LINES: usize = 12;
const LINES_AROUND: usize = 3;

/// Shows `pattern` with a line of carets after the line where `span` starts.
pub(super) fn underline(pattern: &str, span: Span) -> String {
    let start =
        (0..=span.start.min(pattern.len())).rfind(|at| pattern.is_char_boundary(*at)).unwrap_or(0);
    let end = boundary_from(pattern, span.end).max(start);
    let lines: Vec<&str> = pattern.split('\n').collect();
    let faulty = pattern[..start].matches('\n').count();
    let line_start = pattern[..start].rfind('\n').map_or(0, |newline| newline + 1);
    let (first, last) = if lines.len() <= LINES {
        (0, lines.len() - 1)
    } else {
        (faulty.saturating_sub(LINES_AROUND), (faulty + LINES_AROUND).min(lines.len() - 1))
    };

    let widths = Widths::new();
    let mut rows = Vec::new();
    if first > 0 {
        rows.push(format!("… (from line {})", first + 1));
    }
    for (number, line) in lines.iter().enumerate().take(last + 1).skip(first) {
        let line = if number + 1 < lines.len() { line.trim_end_matches('\r') } else { line };
        if number == faulty {
            let within = |offset: usize| (offset - line_start).min(line.len());
            let row = Row::new(line, within(start), within(end), &widths);
            rows.push(row.text);
            rows.push(" ".repeat(row.before) + &"^".repeat(row.under.max(1)));
        } else {
            rows.push(Row::new(line, 0, 0, &widths).text);
        }
    }
    if last + 1 < lines.len() {
        rows.push("…".to_owned());
    }
    for row in &mut rows {
        if !row.is_empty() {
            row.insert_str(0, INDENT);
        }
    }
    rows.join("\n")
}

/// The first boundary between characters at or after `offset`, or else the end of `text`.
fn boundary_from(text: &str, offset: usize) -> usize {
    (offset..text.len()).find(|at| text.is_char_boundary(*at)).unwrap_or(text.len())
}

/// One line as shown.
#[derive(Default)]
struct Row {
    text: String,
    /// The columns before the fault.
    before: usize,
    /// The columns of the fault.
    under: usize,
}

impl Row {
    /// Shows the part of `line` around the bytes from `start` to `end`.
    fn new(line: &str, start: usize, end: usize, widths: &Widths) -> Row {
        let mut row = Row::default();
        let mut from = 0;
        if widths.cut(&mut line.char_indices(), COLUMNS).is_some()
            && let Some(cut) = widths.cut(&mut line[..start].char_indices().rev(), COLUMNS_BEFORE)
        {
            from = boundary_from(line, cut + 1);
            row.text.push('…');
            row.before = 1;
        }
        let line = &line[from..];
        let cut = widths.cut(&mut line.char_indices(), COLUMNS);
        for (offset, character) in line[..cut.unwrap_or(line.len())].char_indices() {
            let columns = widths.show(character, &mut row.text);
            if from + offset < start {
                row.before += columns;
            } else if from + offset < end {
                row.under += columns;
            }
        }
        if cut.is_some() {
            row.text.push('…');
        }
        // A combining mark is drawn on the character before it.
        if row.under == 0 && start < end {
            row.before = row.before.saturating_sub(1);
        }
        row
    }
}
