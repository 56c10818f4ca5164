//! The ways in which a match can begin, as sets of bytes at each offset.

use crate::expr::{ByteSet, CharSet, Expr, Kind};

/// How many bytes of a match are looked at.
pub(super) const DEPTH: usize = 24;
/// Beyond this many shapes, those of one length are merged.
const MOST_SHAPES: usize = 48;
/// Each `+` doubles the visits to what it holds, so only this many nested ones are looked into.
const MOST_DOUBLINGS: u32 = 3;

/// One way to begin. Every match has some shape; beyond a shape's end anything may follow.
#[derive(Clone, Debug)]
pub struct Shape {
    /// The bytes at each offset.
    pub sets: Vec<ByteSet>,
    /// Whether the next part of the pattern follows directly on `sets`.
    open: bool,
}

impl Shape {
    /// The bytes that a match of this shape can have at `offset`.
    pub fn at(&self, offset: usize) -> ByteSet {
        if offset < self.sets.len() { self.sets[offset] } else { ByteSet::ALL }
    }

    /// One shape that covers all of `shapes`.
    pub fn union(shapes: &[Shape]) -> Shape {
        let shortest = shapes.iter().map(|shape| shape.sets.len()).min().unwrap_or(0);
        let at = |offset: usize| {
            shapes.iter().fold(ByteSet::EMPTY, |all, shape| all.union(shape.sets[offset]))
        };
        Shape { sets: (0..shortest).map(at).collect(), open: false }
    }

    /// This shape after one byte of `lead`.
    pub fn after(&self, lead: ByteSet) -> Shape {
        Shape { sets: [&[lead], &self.sets[..]].concat(), open: false }
    }

    fn push(&mut self, set: ByteSet) {
        if self.open {
            self.sets.push(set);
            self.open = self.sets.len() < DEPTH;
        }
    }
}

/// The shapes of `items` one after another.
pub fn of(items: &[&Expr]) -> Vec<Shape> {
    let mut shapes = Shapes {
        open: vec![Shape { sets: Vec::new(), open: true }],
        closed: Vec::new(),
        doublings: 0,
    };
    for item in items {
        shapes.extend(item);
    }
    shapes.closed.append(&mut shapes.open);
    merge_beyond(&mut shapes.closed, MOST_SHAPES);
    shapes.closed
}

struct Shapes {
    open: Vec<Shape>,
    closed: Vec<Shape>,
    doublings: u32,
}

impl Shapes {
    fn extend(&mut self, expr: &Expr) {
        if self.open.is_empty() {
            return;
        }
        match &expr.kind {
            Kind::Empty | Kind::Look(..) => {}
            Kind::Bytes(set) => self.push(*set),
            Kind::Chars(set) if set.wide_ranges().is_empty() => self.push(set.ascii()),
            Kind::Chars(set) => {
                let before = std::mem::take(&mut self.open);
                for (sets, whole) in spellings(set) {
                    for mut shape in before.iter().cloned() {
                        sets.iter().for_each(|&set| shape.push(set));
                        if whole && shape.open { &mut self.open } else { &mut self.closed }
                            .push(shape);
                    }
                }
            }
            Kind::Concat(_) | Kind::Group(..) => {
                expr.children().iter().for_each(|part| self.extend(part))
            }
            Kind::Choice(branches) => {
                merge_beyond(&mut self.open, MOST_SHAPES / branches.len());
                if self.open.len() * branches.len() > 8 * MOST_SHAPES && self.open.len() > 1 {
                    return self.closed.append(&mut self.open);
                }
                let (before, mut after) = (std::mem::take(&mut self.open), Vec::new());
                for branch in branches {
                    self.open.clone_from(&before);
                    self.extend(branch);
                    after.append(&mut self.open);
                }
                self.open = after;
            }
            Kind::Repeat(repeat, inner) => {
                let required = repeat.min.min(DEPTH as u32);
                if required > 0 && inner.lengths().min == 0 {
                    return self.closed.append(&mut self.open);
                }
                let doubles = required > 0 && repeat.max != Some(required);
                self.doublings += doubles as u32;
                (0..required).for_each(|_| self.extend(inner));
                if doubles && self.doublings > MOST_DOUBLINGS {
                    self.closed.append(&mut self.open);
                } else if repeat.max != Some(required) {
                    let without = self.open.clone();
                    self.extend(inner);
                    if repeat.max != Some(required + 1) {
                        self.closed.append(&mut self.open);
                    }
                    self.open.extend(without);
                }
                self.doublings -= doubles as u32;
            }
        }
        merge_beyond(&mut self.open, MOST_SHAPES);
        merge_beyond(&mut self.closed, 4 * MOST_SHAPES);
    }

    fn push(&mut self, set: ByteSet) {
        let mut index = 0;
        while index < self.open.len() {
            self.open[index].push(set);
            if self.open[index].open {
                index += 1;
            } else {
                self.closed.push(self.open.swap_remove(index));
            }
        }
    }
}

fn merge_beyond(shapes: &mut Vec<Shape>, most: usize) {
    if shapes.len() <= most.max(1) {
        return;
    }
    let mut merged: Vec<Shape> = Vec::new();
    for shape in shapes.drain(..) {
        match merged.iter_mut().find(|known| known.sets.len() == shape.sets.len()) {
            Some(known) => {
                known.sets.iter_mut().zip(shape.sets).for_each(|(all, one)| *all = all.union(one))
            }
            None => merged.push(shape),
        }
    }
    *shapes = merged;
}

/// The bytes of a set's characters, and whether each spelling runs to the end of the character.
fn spellings(set: &CharSet) -> Vec<(Vec<ByteSet>, bool)> {
    let mut spellings = Vec::new();
    if !set.ascii().is_empty() {
        spellings.push((vec![set.ascii()], true));
    }
    let Some(few) = set.few_wide() else {
        spellings.push((vec![lead_bytes(set), ByteSet::range(0x80, 0xBF)], false));
        return spellings;
    };
    for character in few {
        let mut buffer = [0; 4];
        let bytes = character.encode_utf8(&mut buffer).as_bytes();
        if spellings.last().is_none_or(|(sets, _)| sets.len() != bytes.len()) {
            spellings.push((vec![ByteSet::EMPTY; bytes.len()], true));
        }
        if let Some((sets, _)) = spellings.last_mut() {
            sets.iter_mut().zip(bytes).for_each(|(set, &byte)| set.insert(byte));
        }
    }
    spellings
}

fn lead_bytes(set: &CharSet) -> ByteSet {
    const MANY_RANGES: usize = 100;
    let lead = |code_point: u32| match code_point {
        0..0x800 => 0xC0 | (code_point.max(0x80) >> 6) as u8,
        0x800..0x1_0000 => 0xE0 | (code_point >> 12) as u8,
        _ => 0xF0 | (code_point >> 18) as u8,
    };
    if set.wide_ranges().len() > MANY_RANGES {
        return ByteSet::range(0xC0, 0xFF);
    }
    let (mut leads, mut next) = (ByteSet::EMPTY, 0);
    for &(first, last) in set.wide_ranges() {
        if lead(last) >= next {
            leads = leads.union(ByteSet::range(lead(first), lead(last)));
            next = lead(last) + 1;
        }
    }
    leads
}
