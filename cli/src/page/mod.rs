//! `trace --html`: one page that needs nothing else.
//!
//! Users' text enters the markup only through [`escape`], and the script only as JSON that is
//! shown with `textContent`.

mod steps;

use crate::graph::{Graph, svg};
use crate::show;
use crate::trace::Question;
use crate::trace::rows::Rows;
use crate::tree::Tree;

/// The most characters of the text that can be stepped through.
const TEXT_CHARS: usize = 1_000;
/// The most characters of the pattern that are shown.
const PATTERN_CHARS: usize = 500;
/// The most nodes or states in a picture.
const GRAPH_VERTICES: usize = 120;

const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");

/// `text` as the content of an element or of a quoted attribute.
pub fn escape(text: &str) -> String {
    let entities = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('\'', "&#39;")];
    entities.iter().fold(text.to_owned(), |text, (special, entity)| text.replace(*special, entity))
}

fn note(text: Option<String>) -> String {
    text.map_or(String::new(), |text| format!("<p class=\"note\">{}</p>", escape(&text)))
}

fn panel(id: &str, title: &str, legend: &str, graph: Result<&mut Graph, String>) -> String {
    let body = match graph {
        Ok(graph) => {
            let picture = svg::draw(graph, title);
            format!("{}<div class=\"picture\">{picture}</div>", note(graph.note()))
        }
        Err(cause) => note(Some(cause)),
    };
    format!("<section id=\"{id}\"><h2>{title} <small>{legend}</small></h2>{body}</section>")
}

fn pattern_cells(source: &str) -> String {
    let cell =
        |(at, one)| format!("<span data-key=\"{at}\">{}</span>", escape(&show::character(one)));
    source.char_indices().take(PATTERN_CHARS).map(cell).collect()
}

fn text_cell(unit: &[u8]) -> String {
    match unit {
        [] => "<span class=\"end\">end</span>".to_owned(),
        _ => format!("<span>{}</span>", escape(&show::unit(unit))),
    }
}

/// The page for `question`, whose trace ends with the lines of `ending`.
pub fn render(question: Question<'_>, ending: &[String]) -> String {
    let (compiled, tree) = (question.compiled, Tree::new(question.compiled));
    let source = &compiled.pattern.source;
    let mut tree_graph = Graph::of_tree(&tree, GRAPH_VERTICES);
    let mut nfa_graph = Graph::of_nfa(compiled, GRAPH_VERTICES);
    let mut dfa_graph = question.dfa().map(|dfa| Graph::of_dfa(compiled, dfa, GRAPH_VERTICES));
    let no_dfa = format!("There is no DFA for this: {}.", compiled.why_no_dfa());
    let tree_panel = panel("tree", "Syntax tree", "", Ok(&mut tree_graph));
    let automata = [
        panel("nfa", "NFA", "a dashed arrow is the second choice", Ok(&mut nfa_graph)),
        panel(
            "dfa",
            "DFA",
            "a double ring accepts; a dashed one only if what follows allows",
            dfa_graph.as_mut().ok_or(no_dfa),
        ),
    ]
    .join("\n");

    let lights = steps::Lights::new(question, &tree, &tree_graph, &nfa_graph);
    let (mut steps, mut text, mut text_note) = (Vec::new(), String::new(), None);
    for (index, row) in Rows::new(question).enumerate() {
        if index == TEXT_CHARS && !row.unit.is_empty() {
            text_note = Some(format!(
                "Cut short: the steps cover the first {TEXT_CHARS} characters. The result is for the whole text."
            ));
            break;
        }
        steps.push(lights.step(&row));
        text += &text_cell(&question.text[row.unit]);
    }
    let pattern_note = source.chars().nth(PATTERN_CHARS).map(|_| {
        format!("Cut short: the first {PATTERN_CHARS} characters of the pattern are shown.")
    });

    format!(
        include_str!("page.html"),
        title = escape(&show::clipped(source, 60)),
        style = STYLE,
        asked = if question.full { "full match" } else { "search" },
        pattern = pattern_cells(source),
        text = text,
        notes = note(pattern_note) + &note(text_note),
        last = steps.len() - 1,
        tree = tree_panel,
        automata = automata,
        result = escape(&ending.join("\n")),
        // Inside a script element, only `<` can begin markup.
        steps = serde_json::Value::from(steps).to_string().replace('<', r"\u003c"),
        script = SCRIPT,
    )
}
