//! A graph in Graphviz's language.

use std::io::Write;

use super::{Graph, Shape, Stage};
use prex_automata::plan::Job;

use crate::compiled::Compiled;
use crate::output::{Failure, Output};
use crate::tree::Tree;

const MOST_VERTICES: usize = 2_000;

pub fn print(out: &mut Output, compiled: &Compiled, stage: Stage) -> Result<(), Failure> {
    let (name, graph) = match (stage, compiled.plan.dfa(Job::Attempts)) {
        (Stage::Tree, _) => ("tree", Graph::of_tree(&Tree::new(compiled), MOST_VERTICES)),
        (Stage::Nfa, _) => ("nfa", Graph::of_nfa(compiled, MOST_VERTICES)),
        (Stage::Dfa, Some(dfa)) => ("dfa", Graph::of_dfa(compiled, dfa, MOST_VERTICES)),
        (Stage::Dfa, None) => {
            let cause = compiled.why_no_dfa();
            return Err(Failure::Refused(format!("this pattern has no DFA: {cause}")));
        }
    };
    writeln!(out, "digraph {name} {{")?;
    writeln!(out, "  {};", if stage == Stage::Tree { "ordering=out" } else { "rankdir=LR" })?;
    writeln!(out, "  node [fontname=monospace];\n  edge [fontname=monospace];")?;
    if let Some(note) = graph.note() {
        writeln!(out, "  label={};", string(&note))?;
    }
    for (index, vertex) in graph.vertices.iter().enumerate() {
        let shape = match vertex.shape {
            Shape::Box => "box",
            Shape::Pill => "box, style=rounded",
            Shape::State => "circle",
            Shape::Accepting => "doublecircle",
            Shape::SometimesAccepting => "doublecircle, style=dashed",
            Shape::Entry => "point",
        };
        writeln!(out, "  n{index} [label={}, shape={shape}];", string(&vertex.label))?;
    }
    for arrow in &graph.arrows {
        let attributes = match (&*arrow.label, arrow.dashed) {
            (_, true) => " [style=dashed]".to_owned(),
            ("", false) => String::new(),
            (label, false) => format!(" [label={}]", string(label)),
        };
        writeln!(out, "  n{} -> n{}{attributes};", arrow.from, arrow.to)?;
    }
    Ok(writeln!(out, "}}")?)
}

/// Graphviz reads escapes such as `\N` and entities such as `&lt;` in a label.
fn string(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;"))
}
