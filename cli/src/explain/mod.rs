//! `explain`: what a pattern compiles to, and why.

mod around;
pub mod example;
mod plan;
mod starts;

use std::io::{self, Write};

use prex_automata::alphabet::{ClassId, Symbols};
use prex_automata::options::Form;
use prex_automata::options::Text;
use prex_automata::plan::{Job, Plan};

use self::example::{Example, Found, UNSURE};
use crate::compiled::Compiled;
use crate::expand::table_bytes;
use crate::output::{FAINT, HEADING, Output};
use crate::show;
use crate::tree::{NodeId, Tree};

/// The most tree nodes, and the most classes, that are listed.
const LISTED: usize = 300;
const LINE_COLUMNS: usize = 88;

pub fn print(out: &mut Output, compiled: &Compiled) -> io::Result<()> {
    let (plan, tree) = (&compiled.plan, Tree::new(compiled));
    let release = compiled.plan_as(Form::Code);
    out.line(HEADING, "Pattern")?;
    writeln!(out, "  {}\n  {}", show::clipped(&compiled.pattern.source, 400), settings(plan))?;
    out.line(HEADING, "\nSyntax tree")?;
    print_tree(out, &tree)?;
    out.line(HEADING, "\nCharacter classes")?;
    print_classes(out, plan)?;
    out.line(HEADING, "\nAutomata")?;
    print_sizes(out, compiled)?;
    out.line(HEADING, "\nPlan")?;
    writeln!(out, "  Prices are guesses, in nanoseconds for each byte of ordinary text.")?;
    for part in plan::parts(&release) {
        wrapped(part.title, &part.what).iter().try_for_each(|line| writeln!(out, "{line}"))?;
        let why = part.why.map_or_else(Vec::new, |why| wrapped("", &why));
        why.iter().try_for_each(|line| out.line(FAINT, line))?;
    }
    out.line(HEADING, "\nTables")?;
    let (debug, release) = (table_bytes(compiled, plan), table_bytes(compiled, &release));
    if debug == release {
        writeln!(out, "  {release} bytes")?;
    } else {
        writeln!(out, "  {release} bytes in a release build, {debug} bytes in a debug build")?;
    }
    out.line(HEADING, "\nShortest matching string")?;
    writeln!(out, "  {}", describe_example(&tree))
}

fn settings(plan: &Plan) -> String {
    let options = plan.facts.options;
    format!(
        "syntax = {}, policy = {}, engine = {}, ignore_case = {}, on {}",
        options.syntax,
        options.policy(),
        options.engine,
        options.ignore_case,
        if options.text == Text::Str { "str" } else { "bytes" },
    )
}

fn print_tree(out: &mut Output, tree: &Tree<'_>) -> io::Result<()> {
    // For each level, whether its current node has a later sibling.
    let mut more_below: Vec<bool> = Vec::new();
    let mut lines = Vec::new();
    for (index, node) in tree.nodes.iter().enumerate().take(LISTED) {
        let mut line = String::new();
        if let Some(parent) = node.parent {
            more_below.truncate(node.depth - 1);
            line.extend(more_below.iter().map(|&more| if more { "│  " } else { "   " }));
            let last = tree.nodes[parent.0].children.last() == Some(&NodeId(index));
            line += if last { "└─ " } else { "├─ " };
            more_below.push(!last);
        }
        lines.push((line + &tree.label(node), node.expr.span));
    }
    let width = lines.iter().map(|(line, _)| line.chars().count()).max().unwrap_or(0).min(48);
    for (line, span) in lines {
        let place = format!(
            "{:7} {}",
            format!("{}..{}", span.start, span.end),
            tree.compiled.excerpt(span)
        );
        let place = out.paint(FAINT, place.trim_end());
        writeln!(out, "  {}   {place}", show::padded(&line, width))?;
    }
    print_rest(out, tree.nodes.len())
}

fn print_rest(out: &mut Output, total: usize) -> io::Result<()> {
    if total > LISTED { writeln!(out, "  … and {} more", total - LISTED) } else { Ok(()) }
}

fn print_classes(out: &mut Output, plan: &Plan) -> io::Result<()> {
    let alphabet = plan.machine.alphabet();
    let unit = if alphabet.symbols == Symbols::Bytes { "byte" } else { "character" };
    let total = alphabet.classes.len();
    writeln!(
        out,
        "  The automata read a {unit} at a time, and tell {} apart.",
        show::count(total, "kind")
    )?;
    for (id, class) in (0..).map(ClassId).zip(&alphabet.classes).take(LISTED) {
        let members = if class.bytes.is_empty() && !class.has_wide {
            "bytes that are not UTF-8".to_owned()
        } else {
            show::classes(alphabet, &[id])
        };
        writeln!(out, "  {:>3}  {members}", id.0)?;
    }
    print_rest(out, total)
}

fn print_sizes(out: &mut Output, compiled: &Compiled) -> io::Result<()> {
    let plan = &compiled.plan;
    let name = |job| match job {
        Job::Attempts => "DFA",
        Job::Groups => "tagged DFA",
        Job::Unanchored => "unanchored DFA",
        Job::Reverse => "reverse DFA",
        Job::Full => "full-match DFA",
        Job::FullGroups => "full-match tagged DFA",
    };
    let mut dfas = Vec::from_iter(plan.dfas.iter().map(|(job, dfa)| (name(*job), dfa)));
    let simpler = plan.existence.as_ref().and_then(|simpler| simpler.dfa(Job::Attempts));
    dfas.extend(simpler.map(|dfa| ("is_match DFA", dfa)));
    let width = dfas.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    let is_kept = !plan.simulations().is_empty();
    let fate = if is_kept { "kept as the fallback" } else { "not needed at run time" };
    let states = show::count(plan.machine.nfa.nodes.len(), "state");
    writeln!(out, "  {:width$}  {states}, {fate}", "NFA")?;
    if plan.dfa(Job::Attempts).is_none() {
        writeln!(out, "  {:width$}  none: {}", "DFA", compiled.why_no_dfa())?;
    }
    for (name, dfa) in dfas {
        let (built, kept) = (show::count(dfa.built_states, "state"), dfa.live_states());
        if dfa.complete {
            writeln!(out, "  {name:width$}  {built} before minimization, {kept} after")?;
        } else {
            writeln!(
                out,
                "  {name:width$}  partial: {built} when the budget ran out, {kept} after cutting and minimization"
            )?;
        }
    }
    Ok(())
}

fn wrapped(title: &str, text: &str) -> Vec<String> {
    const INDENT: usize = 17;
    let (mut lines, mut line) = (Vec::new(), format!("  {title:width$}", width = INDENT - 3));
    for word in text.split(' ') {
        if line.chars().count() + word.chars().count() >= LINE_COLUMNS {
            lines.push(std::mem::replace(&mut line, " ".repeat(INDENT - 1)));
        }
        line = line + " " + word;
    }
    lines.push(line);
    lines
}

fn describe_example(tree: &Tree<'_>) -> String {
    let (Found { text, read, .. }, caveat) = match example::shortest(tree) {
        Example::Shortest(found) => (found, String::new()),
        Example::Some(found) => (found, format!("; a shorter one may exist, since {UNSURE}")),
        Example::None => return "none: the pattern matches no text".to_owned(),
        Example::Unknown(why) => return format!("none found, though one may exist: {why}"),
    };
    let part = (read.len() < text.len()).then(|| format!(", where {read:?} matches"));
    format!("{}{}{caveat}", show::quoted(&text, usize::MAX), part.unwrap_or_default())
}
