//! The classes of symbols that a pattern tells apart.
//!
//! Automata over UTF-8 bytes turn each `\w` into hundreds of states. Over classes it is one edge,
//! and a Unicode word boundary is just another way in which classes differ.

mod contexts;
mod spelling;
mod wide;

pub use spelling::Spelling;
pub use wide::Wide;

use self::contexts::Contexts;
use crate::costs::shapes::FEW_RANGES;
use crate::expr::{ByteSet, CharSet, Context, Expr, Kind, Look};
use crate::interner::Interner;
pub use crate::program::{ClassId, ContextId, SetId};

/// What an automaton reads in one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbols {
    /// A byte.
    Bytes,
    /// A character, or one byte that is not UTF-8.
    Chars,
}

/// What is known of one class.
#[derive(Clone, Debug)]
pub struct Class {
    /// Its symbols of one byte. Where symbols are characters, these are all ASCII.
    pub bytes: ByteSet,
    /// Whether it holds a character beyond ASCII.
    pub has_wide: bool,
    /// What the pattern's assertions see in it.
    pub context: ContextId,
}

/// The classes of a pattern.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// What a symbol is.
    pub symbols: Symbols,
    /// The classes, by number.
    pub classes: Vec<Class>,
    /// The class of each byte; where symbols are characters, high bytes have that of invalid UTF-8.
    pub byte_classes: [u8; 256],
    /// The kinds of characters beyond ASCII.
    pub wide: Wide,
    /// The class of each kind, where symbols are characters.
    pub kind_classes: Vec<ClassId>,
    /// The context of each kind, if assertions tell them apart.
    pub kind_contexts: Option<Vec<ContextId>>,
    /// What the contexts stand for, if look-around of one character has made some of its own.
    contexts: Option<Contexts>,
    /// The classes of each set, in order.
    pub sets: Vec<Vec<ClassId>>,
    leaves: Leaves,
}

/// The distinct sets of an expression.
#[derive(Clone, Debug, Default)]
struct Leaves {
    /// The one-byte symbols of each, and its index in `wide` if it has others.
    sets: Vec<(ByteSet, Option<usize>)>,
    index: Interner,
    /// The set of each lone ASCII character, plus one: most leaves are these.
    literals: Vec<u32>,
    wide: Vec<CharSet>,
}

impl Leaves {
    /// The one-byte symbols of a leaf, and its set if that has others.
    fn parts(kind: &Kind) -> (ByteSet, Option<&CharSet>) {
        match kind {
            Kind::Chars(set) => (set.ascii(), (!set.wide_ranges().is_empty()).then_some(set)),
            Kind::Bytes(set) => (*set, None),
            _ => (ByteSet::EMPTY, None),
        }
    }

    fn literal(kind: &Kind) -> Option<usize> {
        match kind {
            Kind::Chars(set) => match *set.ranges() {
                [(first @ ..0x80, last)] if first == last => Some(first as usize),
                _ => None,
            },
            _ => None,
        }
    }

    /// Small sets may be thousands, and are hashed. Large ones are few, and mostly clones.
    fn key(&self, kind: &Kind) -> Vec<u64> {
        let (bytes, wide) = Leaves::parts(kind);
        let mut key = bytes.words().to_vec();
        match wide {
            Some(set) if set.wide_ranges().len() > FEW_RANGES => {
                let known = self.wide.iter().position(|other| other == set);
                key.push(!(known.unwrap_or(self.wide.len()) as u64));
            }
            Some(set) => {
                for &(first, last) in set.wide_ranges() {
                    key.push((first as u64) << 32 | last as u64);
                }
            }
            None => {}
        }
        key
    }

    fn get(&self, kind: &Kind) -> Option<SetId> {
        match Leaves::literal(kind) {
            Some(byte) if self.literals[byte] != 0 => Some(SetId(self.literals[byte] - 1)),
            _ => Some(SetId(self.index.find(&self.key(kind))? as u32)),
        }
    }

    fn add(&mut self, kind: &Kind) {
        if self.get(kind).is_some() {
            return;
        }
        self.index.intern(&self.key(kind));
        let (bytes, wide) = Leaves::parts(kind);
        self.sets.push((bytes, wide.map(|_| self.wide.len())));
        if let Some(set) = wide {
            self.wide.push(set.clone());
        }
        if let Some(byte) = Leaves::literal(kind) {
            self.literals[byte] = self.sets.len() as u32;
        }
    }

    /// Adds the sets whose members `look` treats differently from other symbols.
    fn add_look(&mut self, look: Look, word: Option<&CharSet>) {
        let mut add = |ranges: &[(u8, u8)]| {
            let each = ranges.iter().map(|&(first, last)| ByteSet::range(first, last));
            self.add(&Kind::Bytes(each.fold(ByteSet::EMPTY, ByteSet::union)));
        };
        match look {
            Look::Start | Look::End => {}
            Look::LineStart | Look::LineEnd => add(&[(b'\n', b'\n')]),
            Look::CrlfLineStart | Look::CrlfLineEnd => {
                add(&[(b'\n', b'\n')]);
                add(&[(b'\r', b'\r')]);
            }
            _ => match word {
                Some(word) => self.add(&Kind::Chars(word.clone())),
                None => add(&[(b'0', b'9'), (b'A', b'Z'), (b'_', b'_'), (b'a', b'z')]),
            },
        }
    }
}

/// A part of the symbols that no set splits, before equal parts are merged into classes.
#[derive(Clone, Copy)]
enum Atom {
    Bytes(ByteSet),
    Invalid(Context),
    Kind(usize),
}

impl Alphabet {
    /// The classes of `rules`, or `None` if they tell too many characters apart. With `decodes`, assertions
    /// may tell characters beyond ASCII apart even if there is no word boundary.
    pub fn new(rules: &[Expr], symbols: Symbols, decodes: bool) -> Option<Alphabet> {
        let mut leaves = Leaves { literals: vec![0; 128], ..Leaves::default() };
        let (mut looks, mut word) = (Vec::new(), None);
        for rule in rules {
            rule.walk(&mut |expr| match &expr.kind {
                Kind::Chars(_) | Kind::Bytes(_) => leaves.add(&expr.kind),
                Kind::Look(look, chars) if !looks.contains(look) => {
                    looks.push(*look);
                    word = word.take().or_else(|| chars.clone());
                }
                _ => {}
            });
        }
        for &look in &looks {
            leaves.add_look(
                look,
                word.as_ref().filter(|_| look.needs_unicode() && symbols == Symbols::Chars),
            );
        }
        let wide = match symbols {
            Symbols::Chars => Wide::new(&leaves.wide)?,
            Symbols::Bytes => Wide::new(word.as_slice())?,
        };
        let context = |&sample: &u32| match &word {
            Some(word) if word.contains(sample) => Context::UnicodeWord.id(),
            _ => Context::Other.id(),
        };
        let kind_contexts =
            (decodes || word.is_some()).then(|| wide.samples.iter().map(context).collect());
        let mut alphabet = Alphabet {
            symbols,
            classes: Vec::new(),
            byte_classes: [0; 256],
            wide,
            kind_classes: Vec::new(),
            kind_contexts,
            contexts: None,
            sets: vec![Vec::new(); leaves.sets.len()],
            leaves,
        };
        alphabet.classify();
        Some(alphabet)
    }

    fn atoms(&self) -> Vec<Atom> {
        let chars = self.symbols == Symbols::Chars;
        let mut parts = vec![if chars { ByteSet::range(0, 0x7F) } else { ByteSet::ALL }];
        for &(set, _) in &self.leaves.sets {
            for index in 0..parts.len() {
                let inside = parts[index].intersection(set);
                if !inside.is_empty() && inside != parts[index] {
                    parts[index] = parts[index].minus(set);
                    parts.push(inside);
                }
            }
        }
        let mut atoms: Vec<Atom> = parts.into_iter().map(Atom::Bytes).collect();
        if chars {
            atoms.push(Atom::Invalid(Context::Invalid));
            if self.decodes_neighbours() {
                // Stray bytes through which a backward walk sees a word character, or another.
                atoms.extend([Context::UnicodeWord, Context::Other].map(Atom::Invalid));
            }
            atoms.extend((0..self.wide.samples.len()).map(Atom::Kind));
        }
        atoms
    }

    fn classify(&mut self) {
        let mut by_sets = Interner::default();
        for atom in self.atoms() {
            let mut members = Vec::new();
            for (id, &(bytes, wide)) in self.leaves.sets.iter().enumerate() {
                if match (atom, wide) {
                    (Atom::Bytes(own), _) => !own.intersection(bytes).is_empty(),
                    (Atom::Kind(kind), Some(set)) => {
                        self.leaves.wide[set].contains(self.wide.samples[kind])
                    }
                    _ => false,
                } {
                    members.push(id as u64);
                }
            }
            let class = match atom {
                // A word boundary tells these from everything else.
                Atom::Invalid(context) if self.decodes_neighbours() => {
                    by_sets.intern(&[!(context as u64)])
                }
                _ => by_sets.intern(&members),
            };
            let (class, fresh) = (ClassId(class as u16), class == self.classes.len());
            if fresh {
                let context = self.context(atom);
                self.classes.push(Class { bytes: ByteSet::EMPTY, has_wide: false, context });
                members.iter().for_each(|&set| self.sets[set as usize].push(class));
            }
            match atom {
                Atom::Bytes(bytes) => {
                    self.classes[class.0 as usize].bytes = bytes;
                    for byte in bytes.bytes() {
                        self.byte_classes[byte as usize] = class.0 as u8;
                    }
                }
                Atom::Invalid(Context::Invalid) => self.byte_classes[0x80..].fill(class.0 as u8),
                Atom::Invalid(_) => {}
                Atom::Kind(_) => {
                    self.classes[class.0 as usize].has_wide = true;
                    self.kind_classes.push(class);
                }
            }
        }
    }

    fn context(&self, atom: Atom) -> ContextId {
        match (atom, &self.kind_contexts) {
            (Atom::Bytes(bytes), _) => bytes.first().map_or(Context::Other, Context::of_byte).id(),
            (Atom::Invalid(context), _) => context.id(),
            (Atom::Kind(kind), Some(contexts)) => contexts[kind],
            (Atom::Kind(_), None) => Context::Other.id(),
        }
    }

    /// The set that a leaf of the alphabet's rules reads.
    pub fn set_of(&self, leaf: &Kind) -> SetId {
        self.leaves.get(leaf).expect("the leaf belongs to the rules of this alphabet")
    }

    /// The class of bytes that are not UTF-8, where symbols are characters.
    pub fn invalid(&self) -> Option<ClassId> {
        (self.symbols == Symbols::Chars).then_some(ClassId(self.byte_classes[0xFF] as u16))
    }

    /// Whether assertions tell characters beyond ASCII apart, and so must decode them.
    pub fn decodes_neighbours(&self) -> bool {
        self.kind_contexts.is_some()
    }

    /// Whether a class holds only invalid bytes, after which the class alone does not tell what a
    /// word boundary sees.
    pub fn is_opaque(&self, class: usize) -> bool {
        self.classes[class].bytes.is_empty()
            && !self.classes[class].has_wide
            && self.decodes_neighbours()
    }
}
