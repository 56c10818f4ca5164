//! The plan in words: each variant, and the candidates that it beat.

use prex_automata::choice::{Chosen, Fate, Reason};
use prex_automata::limits::SHORT_TEXT;
use prex_automata::plan::candidates::SearchLoop;
use prex_automata::plan::{Plan, SpanCode};
use prex_automata::program::{Attempts, Engine, Fallback, Full, FullGroups, Groups, Owned};

use super::starts;
use crate::show;

/// One part of a plan.
pub struct Part {
    pub title: &'static str,
    /// What it does.
    pub what: String,
    /// What else was legal, if anything was.
    pub why: Option<String>,
}

fn part<T, S: Into<String>>(
    title: &'static str,
    chosen: &Chosen<T>,
    what: impl Fn(&T) -> S,
) -> Part {
    Part { title, what: what(chosen).into(), why: why(&chosen.reason) }
}

fn why(reason: &Reason) -> Option<String> {
    let (mut taken, mut dearer, mut too_large) = (Vec::new(), Vec::new(), Vec::new());
    for &(name, fate) in &reason.0 {
        match fate {
            Fate::Taken(cost) => taken.push(format!("{name} ({:.3})", cost.0)),
            Fate::Dearer(cost) if cost.0 < 1e6 => dearer.push(format!("{name} ({:.3})", cost.0)),
            Fate::Dearer(_) => dearer.push(name.to_owned()),
            Fate::TooLarge => too_large.push(name.to_owned()),
        }
    }
    let lists = [("Taken", &taken), ("No cheaper", &dearer), ("Did not fit", &too_large)];
    let lists = lists.into_iter().filter(|(_, names)| !names.is_empty());
    let sentences =
        Vec::from_iter(lists.map(|(fate, names)| format!("{fate}: {}.", names.join(", "))));
    (sentences.len() > 1).then(|| sentences.join(" "))
}

/// The parts of `plan`, in the order in which a search comes to them.
pub fn parts(plan: &Plan) -> Vec<Part> {
    let (program, mut parts) = (&plan.program, Vec::new());
    if plan.facts.has_look_around {
        parts.push(part("look-around", &plan.machine, |_| look_around(plan)));
    }
    parts.push(part("short texts", &plan.code.short, |_| short_texts(plan)));
    parts.extend(spans(plan));
    if plan.facts.has_groups() {
        parts.push(part("groups", &program.groups, |groups| match groups {
            Groups::WithSpan(_) => {
                "The tagged DFA runs from each start, so that one pass records them."
            }
            Groups::AfterSpan(_) => "The tagged DFA reads the match again.",
            Groups::Partial(..) => {
                "The tagged DFA reads the match again, and the NFA where that has no answer."
            }
            Groups::Backtracked(_) => {
                "The backtracker runs from each start, so that one pass records them."
            }
            Groups::Nfa(_) | Groups::None => "The NFA reads the match again.",
        }));
        parts.push(match *program.groups {
            Groups::Nfa(_) | Groups::Backtracked(_) => {
                part("their code", &plan.code.backtracker, |code| code_or_table(code.is_some()))
            }
            _ => part("their code", &plan.code.groups, |code| code_or_table(code.is_some())),
        });
    }
    parts.push(part("is_full_match", &program.full, |full| match full {
        Full::Shared(_) | Full::None => {
            "As a search from offset 0, because that never stops at a shorter match."
        }
        Full::Dfa(_) => "Walks the table of the full-match DFA.",
        Full::Nfa(_) => "Runs the NFA.",
    }));
    if plan.facts.has_groups() {
        parts.push(part("full_captures", &program.full_groups, |full| match full {
            FullGroups::Shared => "As for the groups of any match.",
            FullGroups::Dfa(_) => "Walks the table of the full-match tagged DFA.",
            FullGroups::Nfa(_) => "Runs the NFA.",
        }));
    }
    parts.extend(plan.simulations().first().map(|nfa| {
        part("the NFA", &nfa.backtracker, |backtracker| match backtracker {
            Some(_) => {
                "Backtracks, and turns to the Pike VM on a text where that takes too many steps."
            }
            None => "Runs on the Pike VM.",
        })
    }));
    parts.push(part("is_match", &plan.existence, |simpler| match simpler {
        Some(_) => {
            "Searches for the pattern without its optional ends, which is in the same texts:"
        }
        None => "As find, but stops at the first match that is certain.",
    }));
    parts.extend(plan.existence.iter().flat_map(|simpler| spans(simpler)));
    parts
}

fn spans(plan: &Plan) -> Vec<Part> {
    let (program, code, mut parts) = (&plan.program, &plan.code, Vec::new());
    if !matches!(*program.engine, Engine::Branches(..)) {
        parts.push(part("starts", &program.starts, starts::describe));
    }
    parts.push(part("attempts", &program.engine, |engine| match engine {
        Engine::Dfa(..) => "The DFA runs from a start.",
        Engine::Partial(..) => "The DFA runs from a start, and the NFA takes over where a text leaves the part that was built.",
        Engine::Nfa(..) => "The NFA runs from a start.",
        Engine::Branches(..) => "Scans for a literal from each branch, and tries only that branch, only near it.",
    }));
    if let Engine::Dfa(attempts, ..) | Engine::Partial(attempts, _) = &*program.engine {
        parts.push(part("their table", attempts, |attempts| match attempts {
            Attempts::Packed(_) => "Is packed to be small.",
            Attempts::Plain(_) => "Is plain, to be quick.",
            Attempts::Remembering(_) => "Is plain. An attempt may read far past its match, so find_iter remembers states that led nowhere.",
            Attempts::Tails(..) => "Has a register for the end, since a match may be certain only well after it.",
        }));
        parts.push(part("their code", &code.spans, |spans| match spans {
            SpanCode::Tagged => "Is that of the tagged DFA.",
            other => code_or_table(!matches!(other, SpanCode::None)),
        }));
        if *code.search_loop == SearchLoop::Own {
            parts.push(part(
                "their loop",
                &code.search_loop,
                |_| "Is compiled for this pattern alone.",
            ));
        }
    }
    match &*program.engine {
        Engine::Dfa(.., own) => parts.push(part("fallback", own, fallback)),
        Engine::Nfa(_, required) => parts.extend(required.as_ref().map(|prefilter| {
            let what = starts::prefilter(prefilter);
            part("before that", required, |_| format!("Looks for {what}, which every match holds."))
        })),
        Engine::Partial(..) | Engine::Branches(..) => {}
    }
    parts
}

fn code_or_table(is_code: bool) -> &'static str {
    match is_code {
        true => "A release build has it as code; a debug build walks its table.",
        false => "None: every build walks the table.",
    }
}

fn fallback(fallback: &Fallback<Owned>) -> String {
    let what = match fallback {
        Fallback::None => {
            return "None: failed attempts reread a bounded stretch at most.".to_owned();
        }
        Fallback::Stricter(own) => &format!("the scan is for {}", starts::prefilter(own)),
        Fallback::TwoPasses(_, Some(_)) => {
            "the unanchored DFA finds the end and the reverse DFA the start"
        }
        Fallback::TwoPasses(_, None) => "the unanchored DFA finds the end",
        Fallback::OnePass(..) => "the unanchored DFA finds both ends",
        Fallback::Nfa(_) => "the NFA finishes in one pass",
    };
    format!("Where failed attempts waste too much, {what}.")
}

fn look_around(plan: &Plan) -> String {
    let Some(automata) = &plan.machine.conditions else {
        return "Each asks about one character, so it is an assertion like \\b.".to_owned();
    };
    let mut words = "Each is part of the automata's states.".to_owned();
    if let pasts @ 2.. = automata.pasts().len() {
        let how_far = automata.reach().map_or("any number of characters".to_owned(), |most| {
            format!("up to {}", show::count(most as usize, "character"))
        });
        words += &format!(" The text behind a start is one of {pasts} kinds, told by {how_far}.");
    }
    words
}

fn short_texts(plan: &Plan) -> String {
    let Some(short) = &*plan.code.short else { return "Are searched like any other.".to_owned() };
    let operations =
        if short.finds_spans { "every operation" } else { "is_match and is_full_match" };
    if short.classes.is_empty() {
        return format!(
            "In a release build with AVX2, {operations} first tests a few bytes at the start."
        );
    }
    format!(
        "In a release build with AVX2, {operations} first tries a bit-parallel search if the text \
         has at most {SHORT_TEXT} bytes. It has {} and no automaton, so it seldom branches.",
        show::count(short.classes.len(), "mask")
    )
}
