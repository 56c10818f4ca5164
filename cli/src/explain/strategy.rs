//! What serves each operation, and why, in sentences.

use prex_automata::limits::SHORT_TEXT;
use prex_automata::program::Starts;
use prex_automata::regex::{Full, Plan};
use prex_compiler::codegen::Form;

use super::{around, starts};
use crate::compiled::Compiled;
use crate::expand::Contents;
use crate::show;

pub fn operations(compiled: &Compiled, release: &Contents) -> [(&'static str, Vec<String>); 6] {
    let plan = &compiled.plan;
    [
        ("short texts", vec![short_texts(plan)]),
        ("is_match", is_match(compiled)),
        ("find", find(compiled, plan, release)),
        ("captures", captures(compiled, release)),
        ("is_full_match", is_full_match(compiled)),
        ("full_captures", full_captures(compiled)),
    ]
}

fn short_texts(plan: &Plan) -> String {
    let Some(short) = &plan.bit_parallel else {
        return "Are searched like any other.".to_owned();
    };
    let operations =
        if short.finds_spans { "every operation below" } else { "is_match and is_full_match" };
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

fn is_match(compiled: &Compiled) -> Vec<String> {
    let plan = &compiled.plan;
    if let Some(simpler) = &plan.existence {
        let why = "Searches for the pattern without its optional ends, because that is in the \
                   same texts, and stops at the first state that accepts.";
        let search =
            find(compiled, simpler, &Contents::of(simpler, Form::Code.for_existence(plan)));
        return [why.to_owned()].into_iter().chain(search).collect();
    }
    let mut sentences = vec![match plan.starts {
        Starts::FromEnd => "As find, whose one backward pass gives the answer.".to_owned(),
        _ if plan.around.as_ref().is_some_and(|own| own.has_tails) => "As find.".to_owned(),
        _ => "As find, but stops at the first state that accepts, because the span is not needed."
            .to_owned(),
    }];
    if let least @ 2.. = plan.lengths.min {
        sentences.push(format!("A text of fewer than {least} bytes is refused unread."));
    }
    sentences
}

fn find(compiled: &Compiled, plan: &Plan, release: &Contents) -> Vec<String> {
    if let Some(own) = &plan.around {
        return around::find(compiled, own, release);
    }
    let mut sentences = vec![starts::describe(plan)];
    if plan.is_alternation() {
        sentences[0] =
            "Scans for a literal from each branch, and tries only that branch, only near it."
                .to_owned();
    }
    let required = plan.required.as_deref().map(starts::prefilter);
    sentences
        .extend(required.map(|what| format!("First looks for {what}, which every match holds.")));
    let Some(dfa) = &plan.anchored else {
        sentences.push(format!("The NFA runs from there, because {}.", compiled.why_no_dfa()));
        sentences.extend(plan.backtracks.then(|| {
            "It backtracks, and turns to the Pike VM on a text where that takes too many steps."
                .to_owned()
        }));
        return sentences;
    };
    if matches!(plan.starts, Starts::FromEnd) {
        return sentences;
    }
    sentences.push(format!("The DFA runs from there. {}", Contents::form(release.dfa_is_code)));
    let rereads = if plan.restarts.wasteful {
        "Failed attempts could read the same text again and again, so past an allowance"
    } else {
        "Many failed attempts cost more than one pass, so past an allowance"
    };
    sentences.extend(match &plan.unanchored {
        _ if !dfa.complete => Some(
            "The whole DFA outgrows the budget, so the NFA takes over where a text leaves the \
             part that was built."
                .to_owned(),
        ),
        _ if matches!(plan.starts, Starts::TextStart) => None,
        Some(_) => Some(format!(
            "{rereads} the unanchored DFA finds the end and the reverse DFA the start."
        )),
        None if plan.restarts.wasteful => Some(format!(
            "{rereads} the NFA finishes in one pass; the DFAs for that outgrow the budget."
        )),
        None => {
            Some("Failed attempts reread a bounded stretch at most, so this is linear.".to_owned())
        }
    });
    let stricter = plan.stricter.as_deref().map(starts::prefilter);
    sentences.extend(stricter.map(|what| format!("If many fail, the scan is for {what}.")));
    if plan.restarts.overshoots && std::ptr::eq(plan, &compiled.plan) {
        sentences.push(
            "An attempt may read far past its match, so find_iter remembers states that led nowhere."
                .to_owned(),
        );
    }
    sentences
}

const NO_GROUPS: &str = "because the pattern has no groups.";

/// Why the NFA does the work of a DFA that the plan lacks.
fn why_nfa(compiled: &Compiled, missing: &str) -> String {
    if compiled.plan.machine.allows_dfa() {
        format!("because {missing} outgrows the budget")
    } else {
        format!("because {}", compiled.why_no_dfa())
    }
}

fn partial(complete: bool) -> Option<String> {
    (!complete)
        .then(|| "Only part of it fits the budget; the NFA takes over beyond that.".to_owned())
}

fn captures(compiled: &Compiled, release: &Contents) -> Vec<String> {
    let plan = &compiled.plan;
    if let Some(own) = plan.around.as_ref().filter(|_| plan.has_groups()) {
        return around::captures(own, release);
    }
    match &plan.tagged {
        _ if !plan.has_groups() => vec![format!("As find, {NO_GROUPS}")],
        Some(tagged) => {
            let registers = show::count(tagged.registers, "register");
            let when = if plan.tags_first() && !matches!(plan.starts, Starts::FromEnd) {
                "Finds starts as find does. The tagged DFA runs from there, so that one pass also \
                 records the groups"
            } else {
                "As find; then the tagged DFA reads the match again for its groups"
            };
            let how =
                format!("{when}, with {registers}. {}", Contents::form(release.tagged_is_code));
            [how].into_iter().chain(partial(tagged.dfa.complete)).collect()
        }
        None => vec![format!(
            "As find; then the NFA reads the match again for its groups, {}.",
            why_nfa(compiled, "a tagged DFA")
        )],
    }
}

/// What serves a full match, where `kind` is the sort of automaton wanted.
fn whole<T>(compiled: &Compiled, full: &Full<T>, shared: &Option<T>, kind: &str) -> String {
    match full {
        Full::Shared if shared.is_some() => {
            format!("Runs the {kind} from offset 0, because that never stops at a shorter match.")
        }
        Full::Own(_) => format!(
            "Walks the table of the full-match {kind}, because the one for searches may stop at \
             a shorter match."
        ),
        Full::Shared | Full::None => {
            format!("Runs the NFA, {}.", why_nfa(compiled, &format!("a {kind} for it")))
        }
    }
}

fn is_full_match(compiled: &Compiled) -> Vec<String> {
    let plan = &compiled.plan;
    let mut sentences = vec![whole(compiled, &plan.full, &plan.anchored, "DFA")];
    sentences.extend(plan.full.or_shared(&plan.anchored).and_then(|dfa| partial(dfa.complete)));
    sentences.extend(plan.lengths.max.map(|max| match plan.lengths.min {
        min if min == max => format!("First checks that the length in bytes is {max}."),
        min => format!("First checks that the length in bytes is from {min} to {max}."),
    }));
    sentences
}

fn full_captures(compiled: &Compiled) -> Vec<String> {
    let plan = &compiled.plan;
    if !plan.has_groups() {
        return vec![format!("As is_full_match, {NO_GROUPS}")];
    }
    let tagged = plan.full_tagged.or_shared(&plan.tagged);
    let rest = tagged.and_then(|tagged| partial(tagged.dfa.complete));
    [whole(compiled, &plan.full_tagged, &plan.tagged, "tagged DFA")]
        .into_iter()
        .chain(rest)
        .collect()
}
