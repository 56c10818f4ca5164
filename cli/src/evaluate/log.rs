//! `trace --tree`: a line for each step.

use std::io::Write;

use anstyle::Style;
use prex_automata::expr::Kind;

use super::evaluate;
use super::points::Points;
use super::step::{Outcome, Step};
use crate::output::{BAD, FAINT, Failure, GOOD, HEADING, Output, WAITING};
use crate::show;
use crate::trace::{Groups, Question};
use crate::tree::{Node, Tree};

const DEEPEST_INDENT: usize = 16;
const WIDEST_NAME: usize = 48;
const MATCH_COLUMNS: usize = 24;

/// Prints the steps, and gives the answer that they reach.
pub fn print(out: &mut Output, question: Question<'_>) -> Result<Option<Groups>, Failure> {
    let tree = Tree::new(question.compiled);
    let names: Vec<String> = tree.nodes.iter().map(|node| name(&tree, node)).collect();
    let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    let width = width.clamp("node".len(), WIDEST_NAME);
    out.line(HEADING, &format!("offset  {:width$}  step", "node"))?;
    let mut steps = 0;
    let answer = evaluate(&Points::new(&tree), question, &mut |step| {
        steps += 1;
        let (style, words) = describe(step, question.text);
        let (name, words) = (show::padded(&names[step.node.0], width), out.paint(style, &words));
        writeln!(out, "{:>6}  {name}  {words}", step.at)
    })?;
    out.line(FAINT, &show::count(steps, "step"))?;
    Ok(answer)
}

fn name(tree: &Tree<'_>, node: &Node<'_>) -> String {
    let written = tree.compiled.excerpt(node.expr.span);
    let unwritten = written.trim().is_empty() || matches!(node.expr.kind, Kind::Look(..));
    "  ".repeat(node.depth.min(DEEPEST_INDENT))
        + &if unwritten { tree.label(node) } else { written }
}

fn describe(step: Step, text: &[u8]) -> (Style, String) {
    let (style, words) = match step.outcome {
        Outcome::Matched { end } if end > step.at => {
            let matched = show::quoted(&text[step.at..end], MATCH_COLUMNS);
            return (GOOD, format!("matched {}..{end} {matched}", step.at));
        }
        Outcome::Matched { .. } => (GOOD, "matched nothing"),
        Outcome::Tried => (Style::new(), "try"),
        Outcome::Failed => (BAD, "failed"),
        Outcome::WentBack => (WAITING, "go back, take the other way"),
        Outcome::Known => (FAINT, "already tried here"),
        Outcome::RestKnown => (FAINT, "the rest was already tried from here"),
        Outcome::NothingNew => (FAINT, "gave nothing new"),
        Outcome::TextLeft => (BAD, "failed: text is left over"),
    };
    (style, words.to_owned())
}
