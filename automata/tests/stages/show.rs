//! Each stage's output as text for a person.

use prex_automata::alphabet::Alphabet;
use prex_automata::dfa::{Dfa, Edge, Label, StateId, TaggedDfa};
use prex_automata::expr::{ByteSet, Context, Expr, Kind};
use prex_automata::nfa::{Nfa, Step};
use prex_automata::program::render::Token;
use prex_automata::program::{Owned, Place, Prefilter, Starts, TeddyMask, nibbles_hold};

pub fn bytes(set: ByteSet) -> String {
    let range = |&(first, last): &(u8, u8)| match last - first {
        0 => first.escape_ascii().to_string(),
        _ => format!("{}-{}", first.escape_ascii(), last.escape_ascii()),
    };
    let ranges = |set: ByteSet| set.ranges().iter().map(range).collect::<String>();
    let ascii_rest = ByteSet::ALL.minus(ByteSet::HIGH).minus(set);
    match set.len() {
        1 => ranges(set),
        _ if ascii_rest.len() < 64 => format!("[^{}]", ranges(ascii_rest)),
        _ => format!("[{}]", ranges(set)),
    }
}

pub fn expr(expr: &Expr) -> String {
    let inner = |separator| Vec::from_iter(expr.children().iter().map(self::expr)).join(separator);
    match &expr.kind {
        Kind::Empty => "()".to_owned(),
        Kind::Chars(_) | Kind::Bytes(_) => bytes(expr.bytes()),
        Kind::Look(look, _) => format!("<{look:?}>"),
        Kind::Concat(_) => inner(" "),
        Kind::Choice(_) => format!("({})", inner(" | ")),
        Kind::Repeat(how, _) => {
            format!(
                "({}){{{},{}}}",
                inner(""),
                how.min,
                how.max.map_or(String::new(), |max| max.to_string())
            )
        }
        Kind::Around(around, _) => format!("{}{})", around.opening(), inner("")),
        Kind::Atomic(_) => format!("(?>{})", inner("")),
        Kind::Group(id, _) => format!("({}: {})", id.0, inner("")),
    }
}

/// The symbols of some classes. One past the last stands for the end of the text.
fn classes(alphabet: &Alphabet, ids: &[usize]) -> String {
    let known = || ids.iter().filter_map(|&id| alphabet.classes.get(id));
    let set = known().fold(ByteSet::EMPTY, |all, class| all.union(class.bytes));
    let parts = [
        (!set.is_empty()).then(|| bytes(set)),
        known().any(|class| class.has_wide).then(|| "wide".to_owned()),
        known()
            .any(|class| class.bytes.is_empty() && !class.has_wide)
            .then(|| "invalid".to_owned()),
        ids.contains(&alphabet.classes.len()).then(|| "end".to_owned()),
    ];
    Vec::from_iter(parts.into_iter().flatten()).join(" ")
}

pub fn alphabet(alphabet: &Alphabet) -> String {
    let line = |id| {
        format!(
            "{id}: {} ({:?})\n",
            classes(alphabet, &[id]),
            Context::ALL[alphabet.classes[id].context as usize]
        )
    };
    format!("{:?}\n{}", alphabet.symbols, (0..alphabet.classes.len()).map(line).collect::<String>())
}

pub fn nfa(nfa: &Nfa, alphabet: &Alphabet) -> String {
    let mut text = format!("start {}\n", nfa.start.0);
    for (id, node) in nfa.nodes.iter().enumerate().rev() {
        let next = node.next.0;
        text += &match node.step {
            Step::Read(set) => {
                let ids =
                    Vec::from_iter(alphabet.sets[set.0 as usize].iter().map(|id| id.0 as usize));
                format!("{id}: read {} -> {next}\n", classes(alphabet, &ids))
            }
            Step::Split(first) => format!("{id}: try {}, then {next}\n", first.0),
            Step::Match(rule) => format!("{id}: match rule {}\n", rule.0),
            Step::Look(_) => format!("{id}: assert -> {next}\n"),
            other => format!("{id}: {other:?} -> {next}\n"),
        };
    }
    text
}

/// Each state's edges, but for those that only die.
pub fn labelled(dfa: &Dfa, alphabet: &Alphabet, label: &dyn Fn(Label) -> String) -> String {
    let mut starts = dfa.starts.map(|start| start.0).to_vec();
    starts.dedup();
    let mut text = format!("starts {starts:?}, {} states before minimization\n", dfa.built_states);
    for state in StateId::FIRST_LIVE..dfa.rows() {
        text += &format!("{state}:\n");
        let row = dfa.row(StateId(state as u32));
        for (class, edge) in row.iter().enumerate() {
            if *edge == Edge::to(StateId::DEAD) || row[..class].contains(edge) {
                continue;
            }
            let ids = Vec::from_iter((0..row.len()).filter(|&other| row[other] == *edge));
            let target = match edge.target {
                StateId::DEAD => "dead".to_owned(),
                StateId::ALL_DEAD => "all dead".to_owned(),
                StateId::QUIT => "quit".to_owned(),
                live => live.0.to_string(),
            };
            let accepts = if edge.accepts { ", accepts" } else { "" };
            let label = if edge.label == Label::NONE {
                String::new()
            } else {
                format!(", {}", label(edge.label))
            };
            text += &format!("  {} -> {target}{accepts}{label}\n", classes(alphabet, &ids));
        }
    }
    text
}

pub fn dfa(dfa: &Dfa, alphabet: &Alphabet) -> String {
    labelled(dfa, alphabet, &|label| format!("label {}", label.0))
}

pub fn tagged(tagged: &TaggedDfa, alphabet: &Alphabet) -> String {
    let place = |place: Place| match place {
        Place::Register(register) => format!("r{register}"),
        Place::Slot(tag) => format!("slot{tag}"),
        Place::Here => "here".to_owned(),
        Place::Unset => "unset".to_owned(),
    };
    labelled(&tagged.dfa, alphabet, &|label| {
        let moves = tagged.moves[label.0 as usize].iter();
        Vec::from_iter(moves.map(|one| format!("{} = {}", place(one.to), place(one.from))))
            .join("; ")
    })
}

fn passing(test: impl Fn(u8) -> bool) -> String {
    bytes(
        (0..=255)
            .filter(|&byte| test(byte))
            .map(ByteSet::single)
            .fold(ByteSet::EMPTY, ByteSet::union),
    )
}

fn prefilter(prefilter: &Prefilter<Owned>) -> String {
    let mask = |mask: &TeddyMask| {
        let set = passing(|byte| mask.low[byte as usize & 15] & mask.high[byte as usize >> 4] != 0);
        format!(" {set} at {}", mask.offset)
    };
    match prefilter {
        Prefilter::Bytes(probes) => probes.iter().fold("bytes".to_owned(), |text, probe| {
            format!(
                "{text} {} at {}",
                passing(|byte| byte | probe.fold == probe.value),
                probe.offset
            )
        }),
        Prefilter::Teddy(masks) => format!("Teddy{}", masks.iter().map(mask).collect::<String>()),
        Prefilter::Run(own, len) => format!("a run of {len} of{}", mask(own)),
        Prefilter::Literals(index) => format!("one of {} literals", index.literals.len()),
        Prefilter::Sequence(sequence) => {
            sequence.runs.iter().rev().fold("runs".to_owned(), |text, run| {
                let set = passing(|byte| nibbles_hold(&sequence.sets[run.set as usize], byte));
                format!("{text} {set}{{{}+{}}}", run.min, run.more)
            })
        }
    }
}

pub fn starts(starts: &Starts<Owned>) -> String {
    match starts {
        Starts::TextStart => "the start of the text".to_owned(),
        Starts::Everywhere => "everywhere".to_owned(),
        Starts::FromEnd(_) => "back from the end".to_owned(),
        Starts::Prefix(own) => format!("prefix: {}", prefilter(own)),
        Starts::AfterByte(own) => format!("after a line's end: {}", prefilter(own)),
        Starts::Inner(inner) => {
            format!("inner, after {} or more: {}", inner.min_before, prefilter(&inner.prefilter))
        }
    }
}

/// Rendered tables, with a paragraph for each constant.
pub fn tokens(all: &[Token]) -> String {
    let text = |token: &Token| match token {
        Token::Word("const") => "const ".into(),
        Token::Word(word) => word.to_string(),
        Token::Constant(name) => name.clone(),
        Token::Mark(';') => ";\n\n".into(),
        Token::Mark(mark @ (',' | ':')) => format!("{mark} "),
        Token::Mark('=') => " = ".into(),
        Token::Mark(mark) => mark.to_string(),
        Token::PathSeparator => "::".into(),
        Token::Number(number) => number.to_string(),
        Token::Str(text) => format!("{text:?}"),
        Token::Bytes(bytes) => format!("b\"{}\"", bytes.escape_ascii()),
        Token::Parentheses(inner) => format!("({})", tokens(inner)),
        Token::Brackets(inner) => format!("[{}]", tokens(inner)),
        Token::Braces(inner) => format!(" {{{}}}", tokens(inner)),
    };
    all.iter().map(text).collect()
}
