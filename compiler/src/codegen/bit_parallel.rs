//! A pattern's search of short texts, as straight code over words of positions.

use std::fmt::Write;

use prex_automata::bit_parallel::{
    BitParallel, Class, ClassIndex, Clue, Guard, Literal, Part, RepeatedClass, Test, fits_bitmap,
};
use prex_automata::expr::{ByteSet, CharSet, Look};
use prex_automata::regex::Plan;
use proc_macro2::TokenStream;

use super::Form;

/// An expression of type `ShortSearch`, if the pattern has one in this form.
pub(super) fn short_search(plan: &Plan, form: Form) -> Option<TokenStream> {
    let source =
        source(plan.bit_parallel.as_ref().filter(|_| form == Form::Code)?, plan.lengths.min);
    let source = format!("{{ struct Short; {source} ShortSearch::of::<Short>() }}");
    Some(source.parse().expect("a search is written as Rust"))
}

/// The implementation of the runtime's `BitParallel` for `Short`.
fn source(plan: &BitParallel, min_len: u32) -> String {
    let mut writer = Writer { plan, backwards: String::new(), words: 0, loops: 0 };
    let (start, forwards) = writer.part(&plan.root, 0);
    let Writer { backwards, words, .. } = writer;
    let mut code = classes(plan);
    for word in 1..=words {
        _ = write!(code, "let mut __m{word};");
    }
    let ends = match plan.continuations {
        Some(ClassIndex(inside)) => format!(".without(__c{inside})"),
        None => String::new(),
    };
    let forwards = if plan.finds_spans {
        format!(
            "let __start = __starts.first(); let (mut at, __taken) = (__start, true); {forwards} Answer::at(__start, at)"
        )
    } else {
        String::from("Answer::UNKNOWN")
    };
    let guard = guard(plan);
    format!(
        "impl BitParallel for Short {{
            const MIN_LEN: usize = {min_len};
            {guard}
            #[inline(always)]
            fn search(__block: impl Block, text: &[u8], __reach: Reach, slots: Option<&mut [Slot]>) -> Answer {{
                {code}
                let __m0 = __reach.ends(text){ends};
                {backwards}
                let __starts = __reach.starts().and(__m{start});
                let Some(slots) = slots else {{ return Answer::whether(__starts.any()) }};
                if !__starts.any() {{ return Answer::NO; }}
                {forwards}
            }}
        }}"
    )
}

/// The items for the guard.
fn guard(plan: &BitParallel) -> String {
    let test = match &plan.guard {
        None => return String::new(),
        Some(Guard::Clues(all)) => return clues(plan, all),
        Some(Guard::Fixed(sets)) => return fixed(sets),
        Some(Guard::Prefix(prefix)) => format!("spells(text, 0, b\"{}\")", prefix.escape_ascii()),
        Some(Guard::FirstByte(bytes)) => format!("is_one_of(text.first(), &{:?})", bytes.words()),
        Some(Guard::LastByte(bytes)) => format!("is_one_of(text.last(), &{:?})", bytes.words()),
    };
    format!("#[inline(always)] fn may_match(text: &[u8]) -> bool {{ {test} }}")
}

fn fixed(sets: &[ByteSet]) -> String {
    let (mut test, mut offset) = (String::from("true"), 0);
    for alike in sets.chunk_by(|one, other| one.len() == 1 && other.len() == 1) {
        _ = match alike {
            [set] if set.len() != 1 => {
                write!(test, "& is_one_of(text.get({offset}), &{:?})", set.words())
            }
            _ => {
                let literal: Vec<u8> = alike.iter().filter_map(|set| set.first()).collect();
                write!(test, "& spells(text, {offset}, b\"{}\")", literal.escape_ascii())
            }
        };
        offset += alike.len();
    }
    format!(
        "const IS_FIXED: bool = true;
        #[inline(always)] fn may_match(text: &[u8]) -> bool {{ {test} }}"
    )
}

fn clues(plan: &BitParallel, all: &[Clue]) -> String {
    let len_of = |clue: &Clue| clue.iter().map(|&(offset, _)| offset + 1).max().unwrap_or(0);
    let (mut clues, len) = (String::from("Mask::EMPTY"), all.iter().map(len_of).max().unwrap_or(0));
    for clue in all {
        let block = match len - len_of(clue) {
            0 => "__block".to_owned(),
            bytes => format!("__block.shorter_by({bytes})"),
        };
        clues.push_str(".or(Mask::ALL");
        for &(offset, ClassIndex(class)) in clue {
            _ = write!(
                clues,
                ".and({})",
                test(&plan.classes[class], &format!("{block}.ahead({offset})"))
            );
        }
        clues.push(')');
    }
    if !plan.refused.is_empty() {
        // A text that is refused may match without a clue.
        _ = write!(
            clues,
            ".or(__block.range(128, 255)).or(__block.ahead({}).range(128, 255))",
            len - 1
        );
    }
    format!(
        "const CLUE_LEN: usize = {len};
        #[inline(always)]
        fn clues(__block: impl Block) -> Mask {{ {clues} }}"
    )
}

/// Statements that make `__c0` and so on, and return if the text is refused.
fn classes(plan: &BitParallel) -> String {
    let (mut code, mut added, mut sets) = (String::new(), String::new(), String::new());
    for (index, class) in plan.classes.iter().enumerate() {
        _ = write!(code, "let mut __c{index} = {};", test(class, "__block"));
        if let Some(set) = plan.lookups.iter().position(|lookup| lookup.0 == class.kinds) {
            _ = write!(added, "__c{index} = __c{index}.xor(__found[{set}]);");
        }
    }
    for (kinds, set) in &plan.lookups {
        sets += &if fits_bitmap(set) {
            bitmap(set)
        } else {
            format!("Lookup::Kinds({kinds}, common_kind)")
        };
        sets.push(',');
    }
    if !sets.is_empty() {
        _ = write!(
            code,
            "let __leads = __block.leads(b\"{}\");
            const LOOKUPS: &[Lookup; {}] = &[{sets}];
            if __leads.any() {{
                let Some(__found) = __leads.look_up(text, LOOKUPS) else {{ return Answer::UNKNOWN }};
                {added}
            }}",
            plan.leads.escape_ascii(),
            plan.lookups.len()
        );
    }
    if !plan.refused.is_empty() {
        code.push_str("if Mask::EMPTY");
        for ClassIndex(index) in &plan.refused {
            _ = write!(code, ".or(__c{index})");
        }
        code.push_str(".any() { return Answer::UNKNOWN; }");
    }
    code
}

/// The `Lookup::Bitmap` of the characters of `set` beyond ASCII.
fn bitmap(set: &CharSet) -> String {
    let ranges = set.wide_ranges();
    let end = ranges.last().map_or(0, |range| range.1 as usize / 64 + 1);
    let (mut places, mut words) = (vec![0_u8; end + 1], vec![0_u64]);
    for &(first, last) in ranges {
        for block in first / 64..=last / 64 {
            let (low, high) = (first.max(64 * block) % 64, last.min(64 * block + 63) % 64);
            let word =
                words[places[block as usize] as usize] | u64::MAX << low & u64::MAX >> (63 - high);
            let place = words.iter().position(|&known| known == word).unwrap_or(words.len());
            if place == words.len() {
                words.push(word);
            }
            places[block as usize] = place as u8;
        }
    }
    let words: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
    format!("Lookup::Bitmap(b\"{}\", words(b\"{}\"))", places.escape_ascii(), words.escape_ascii())
}

fn test(class: &Class, block: &str) -> String {
    let test = match class.test {
        _ if class.bytes.is_empty() => return String::from("Mask::EMPTY"),
        Test::Byte(fold, value) => format!("{block}.byte({fold}, {value})"),
        Test::Range(first, last) => format!("{block}.range({first}, {last})"),
        Test::Listed(table) => format!("{block}.listed(b\"{}\")", table.escape_ascii()),
        Test::Ascii(table) => format!("{block}.ascii(b\"{}\")", table.escape_ascii()),
    };
    if class.negated { format!("Mask::ALL.without({test})") } else { test }
}

/// The number of a variable that holds the positions from which the rest of the pattern matches.
type Word = usize;

struct Writer<'a> {
    plan: &'a BitParallel,
    /// The statements of the pass backwards.
    backwards: String,
    words: Word,
    loops: usize,
}

impl Writer<'_> {
    fn word(&mut self, value: &str) -> Word {
        self.words += 1;
        _ = write!(self.backwards, "__m{} = {value};", self.words);
        self.words
    }

    /// Writes the way back over `part` from the word `after`. Gives the word before it, and the
    /// statements that move `at` from a position of that word to the preferred one of `after`.
    fn part(&mut self, part: &Part, after: Word) -> (Word, String) {
        match part {
            Part::Run(run) => self.run(run, after),
            Part::Literal(literal) => self.literal(literal, after),
            Part::Look(look, classes) => {
                // Saying so lets the optimiser drop the way there.
                let forwards = if *look == Look::End { "at = text.len();" } else { "" };
                (
                    self.word(&format!("__m{after}.{}", assertion(*look, classes))),
                    forwards.to_owned(),
                )
            }
            Part::Concat(parts) => {
                let (mut word, mut forwards) = (after, String::new());
                for part in parts.iter().rev() {
                    let own;
                    (word, own) = self.part(part, word);
                    forwards = own + &forwards;
                }
                (word, forwards)
            }
            Part::Choice(branches) => self.choice(branches, after),
            Part::Loop(repeat, inner) => {
                // The last round adds nothing, so the words inside it allow for any number more.
                let between = self.word(&format!("__m{after}"));
                self.loops += 1;
                self.backwards.push_str("loop {");
                let (round, own) = self.part(inner, between);
                _ = write!(
                    self.backwards,
                    "if !__m{round}.without(__m{between}).any() {{ break; }}
                    __m{between} = __m{between}.or(__m{round}); }}"
                );
                let again = if repeat.greedy {
                    format!("__m{round}.has(at)")
                } else {
                    format!("!__m{after}.has(at)")
                };
                if repeat.min == 0 {
                    (between, format!("while {again} {{ {own} }}"))
                } else {
                    (round, format!("loop {{ {own} if !({again}) {{ break; }} }}"))
                }
            }
            Part::Group(id, inner) => {
                let ((word, own), slot) = (self.part(inner, after), 2 * (id.0 - 1));
                (
                    word,
                    format!(
                        "Slot::set(slots, {slot}, at, __taken); {own} Slot::set(slots, {}, at, __taken);",
                        slot + 1
                    ),
                )
            }
        }
    }

    /// Which branch is taken cannot be predicted. So the walk takes each, and keeps what the right one
    /// did, unless it has a loop, which would not end on the wrong way.
    fn choice(&mut self, branches: &[Part], after: Word) -> (Word, String) {
        let (mut any, mut ways, loops) = (String::from("Mask::EMPTY"), Vec::new(), self.loops);
        for branch in branches {
            let (word, own) = self.part(branch, after);
            _ = write!(any, ".or(__m{word})");
            ways.push((word, own));
        }
        let mut forwards = String::from("{ let (__from, mut __open) = (at, __taken);");
        for (index, (word, own)) in ways.iter().enumerate() {
            let possible = if index + 1 == ways.len() {
                String::from("true")
            } else {
                format!("__m{word}.has(__from)")
            };
            _ = write!(forwards, "let __taken = __open & {possible}; __open ^= __taken;");
            _ = if self.loops > loops {
                write!(forwards, "if __taken {{ {own} }}")
            } else {
                write!(forwards, "at = pick(__taken, {{ let mut at = __from; {own} at }}, at);")
            };
        }
        (self.word(&any), forwards + "}")
    }

    fn run(&mut self, run: &RepeatedClass, after: Word) -> (Word, String) {
        let (class, repeat, min) = (run.class.0, run.repeat, run.repeat.min);
        let symbols = match self.plan.continuations {
            Some(ClassIndex(inside)) if run.wide => format!("Chars(__c{class}, __c{inside})"),
            _ => format!("Octets(__c{class})"),
        };
        let (optional, required) = match repeat.max {
            None if min == 0 => (format!("{symbols}.back_some(__m{after}).or(__m{after})"), 0),
            None => (format!("{symbols}.back_some(__m{after})"), min - 1),
            Some(max) if max == min => (format!("__m{after}"), min),
            Some(max) => (format!("{symbols}.back_up_to(__m{after}, {})", max - min), min),
        };
        // The general form has a loop, which takes the optimiser time to remove.
        let back = match required {
            0 => optional,
            1 if !run.wide => format!("{optional}.back(1).and(__c{class})"),
            _ => format!("{symbols}.back({optional}, {required})"),
        };
        let forwards = match repeat.max {
            Some(max) if max == min && !(run.wide && run.is_delimited) => {
                format!("{symbols}.on(at, {min})")
            }
            _ if run.is_delimited => {
                format!("__m{after}.first_from(Octets(__c{class}).on(at, {min}))")
            }
            _ if !repeat.greedy => format!("__m{after}.first_from({symbols}.on(at, {min}))"),
            None => format!("__m{after}.last_up_to(__c{class}.run_end(at))"),
            Some(max) => {
                format!("__m{after}.last_up_to(__c{class}.run_end_by(at, {symbols}.on(at, {max})))")
            }
        };
        (self.word(&back), format!("at = {forwards};"))
    }

    fn literal(&mut self, literal: &Literal, after: Word) -> (Word, String) {
        let len = literal.bytes.len();
        let mut back = format!("__m{after}.back({len})");
        for (offset, ClassIndex(class)) in &literal.probes {
            _ = write!(back, ".and(__c{class}.back({offset}))");
        }
        if literal.compared {
            let (bytes, folds) = (literal.bytes.escape_ascii(), literal.folds.escape_ascii());
            _ = write!(back, ".spelling(text, b\"{bytes}\", b\"{folds}\")");
        }
        (self.word(&back), format!("at = at.wrapping_add({len});"))
    }
}

/// The call that keeps the positions at which `look` holds.
fn assertion(look: Look, classes: &[ClassIndex]) -> String {
    let class = |place: usize| classes.get(place).map_or(0, |class| class.0);
    let (next, last) = (format!("__c{}", class(0)), format!("__c{}.on()", class(0)));
    let next_return = format!("__c{}", class(1));
    let inside_crlf = format!("{next}.and({next_return}.on())");
    match look {
        Look::Start => String::from("and(Mask::START)"),
        Look::End => String::from("and(Mask::end(text))"),
        Look::LineStart => format!("and(Mask::START.or({last}))"),
        Look::LineEnd => format!("and(Mask::end(text).or({next}))"),
        Look::CrlfLineStart => {
            format!("and(Mask::START.or({last}).or({next_return}.on())).without({inside_crlf})")
        }
        Look::CrlfLineEnd => {
            format!("and(Mask::end(text).or({next}).or({next_return})).without({inside_crlf})")
        }
        Look::Boundary { .. } => format!("and({next}.xor({last}))"),
        Look::NoBoundary { .. } => format!("without({next}.xor({last}))"),
        Look::WordStart { .. } => format!("and({next}).without({last})"),
        Look::WordEnd { .. } => format!("and({last}).without({next})"),
        Look::WordStartHalf { .. } => format!("without({last})"),
        Look::WordEndHalf { .. } => format!("without({next})"),
    }
}
