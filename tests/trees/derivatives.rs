//! The textbook POSIX parser of Sulzmann and Lu. It shares nothing with prex.
//!
//! Two additions: a repeat has bounds, and nullability is asked at a [`Place`], for assertions.

use std::rc::Rc;

pub type Re = Rc<Regex>;

#[derive(Debug, PartialEq, Eq)]
pub enum Regex {
    Zero,
    One,
    /// One of these characters, or with `true`, any other.
    Set(Vec<char>, bool),
    /// `^`, `$`, or the letter of `\b` or `\B`.
    Look(char),
    Alt(Re, Re),
    Cat(Re, Re),
    Repeat(Re, u32, Option<u32>),
    Group(usize, Re),
}

#[derive(Clone, Debug)]
pub enum Value {
    Empty,
    Char(char),
    Left(Box<Value>),
    Right(Box<Value>),
    Seq(Box<Value>, Box<Value>),
    Stars(Vec<Value>),
}

use Regex::{Alt, Cat, Group, Look, One, Repeat, Set, Zero};
use Value::{Char, Empty, Left, Right, Seq, Stars};

/// The characters on the two sides of an offset.
#[derive(Clone, Copy)]
pub struct Place(Option<char>, Option<char>);

impl Place {
    pub fn new(text: &str, at: usize) -> Place {
        Place(text[..at].chars().next_back(), text[at..].chars().next())
    }
}

pub fn nullable(r: &Regex, place: Place) -> bool {
    let word = |side: Option<char>| side.is_some_and(char::is_alphanumeric);
    match r {
        Zero | Set(..) => false,
        One => true,
        Look('^') => place.0.is_none(),
        Look('$') => place.1.is_none(),
        Look(letter) => (word(place.0) != word(place.1)) == (*letter == 'b'),
        Alt(r1, r2) => nullable(r1, place) || nullable(r2, place),
        Cat(r1, r2) => nullable(r1, place) && nullable(r2, place),
        Repeat(r, min, _) => *min == 0 || nullable(r, place),
        Group(_, r) => nullable(r, place),
    }
}

/// How a nullable `r` matches the empty string.
pub fn mkeps(r: &Regex, place: Place) -> Value {
    match r {
        One | Look(_) => Empty,
        Alt(r1, _) if nullable(r1, place) => Left(mkeps(r1, place).into()),
        Alt(_, r2) => Right(mkeps(r2, place).into()),
        Cat(r1, r2) => Seq(mkeps(r1, place).into(), mkeps(r2, place).into()),
        Repeat(r, min, _) => Stars((0..*min).map(|_| mkeps(r, place)).collect()),
        Group(_, r) => mkeps(r, place),
        Zero | Set(..) => panic!("{r:?} is not nullable"),
    }
}

/// What is left of a repeat after one round.
fn later_rounds(r: &Re, min: u32, max: Option<u32>) -> Re {
    Repeat(r.clone(), min.saturating_sub(1), max.map(|max| max - 1)).into()
}

/// The derivative by `c`, the character after `place`.
fn derivative(r: &Regex, c: char, place: Place) -> Re {
    let der = |r: &Regex| derivative(r, c, place);
    Rc::new(match r {
        Set(members, negated) if members.contains(&c) != *negated => One,
        Zero | One | Set(..) | Look(_) | Repeat(_, _, Some(0)) => Zero,
        Alt(r1, r2) => Alt(der(r1), der(r2)),
        Cat(r1, r2) if nullable(r1, place) => Alt(Cat(der(r1), r2.clone()).into(), der(r2)),
        Cat(r1, r2) => Cat(der(r1), r2.clone()),
        Repeat(r, 0, max) => Cat(der(r), later_rounds(r, 0, *max)),
        Repeat(r, min, max) => return der(&Cat(r.clone(), later_rounds(r, *min, *max))),
        Group(_, r) => return der(r),
    })
}

/// From a value of the derivative of `r` to the value of `r` that begins with `c`.
fn inject(r: &Regex, c: char, place: Place, value: Value) -> Value {
    let inj = |r: &Regex, value: Box<Value>| Box::new(inject(r, c, place, *value));
    let rounds = |first: Box<Value>, later: Box<Value>| match *later {
        Stars(later) => Stars([vec![*first], later].concat()),
        other => panic!("{other:?} is not a repeat's value"),
    };
    match (r, value) {
        (Group(_, r), value) => inject(r, c, place, value),
        (Set(..), Empty) => Char(c),
        (Alt(r1, _), Left(v)) => Left(inj(r1, v)),
        (Alt(_, r2), Right(v)) => Right(inj(r2, v)),
        (Cat(r1, _), Seq(v1, v2)) => Seq(inj(r1, v1), v2),
        (Cat(..), Left(v)) => inject(r, c, place, *v),
        (Cat(r1, r2), Right(v)) => Seq(mkeps(r1, place).into(), inj(r2, v)),
        (Repeat(r, 0, _), Seq(first, later)) => rounds(inj(r, first), later),
        (Repeat(r, min, max), value) => {
            match inject(&Cat(r.clone(), later_rounds(r, *min, *max)), c, place, value) {
                Seq(first, later) => rounds(first, later),
                other => panic!("{other:?} is not a sequence's value"),
            }
        }
        (r, value) => panic!("{value:?} is no value of a derivative of {r:?}"),
    }
}

/// Turns a value of a simplified expression into one of the original.
type Rectify = Rc<dyn Fn(Value) -> Value>;

fn simplify(r: &Re) -> (Re, Rectify) {
    match &**r {
        Cat(r1, r2) => {
            let (r1, f1) = simplify(r1);
            match *r1 {
                Zero => (r1, f1),
                One => (r2.clone(), Rc::new(move |v| Seq(f1(Empty).into(), v.into()))),
                _ => {
                    let rectify = move |value| match value {
                        Seq(v1, v2) => Seq(f1(*v1).into(), v2),
                        other => panic!("{other:?} is not a sequence's value"),
                    };
                    (Cat(r1, r2.clone()).into(), Rc::new(rectify))
                }
            }
        }
        Alt(..) => {
            let mut branches = Vec::new();
            distinct_branches(r, Rc::new(|v| v), false, &mut branches);
            let nested = branches.into_iter().rev().reduce(|(r2, f2), (r1, f1)| {
                let rectify = move |value| match value {
                    Left(v) => f1(*v),
                    Right(v) => f2(*v),
                    other => panic!("{other:?} is not a choice's value"),
                };
                (Alt(r1, r2).into(), Rc::new(rectify))
            });
            nested.unwrap_or_else(|| (Zero.into(), Rc::new(|v| v)))
        }
        _ => (r.clone(), Rc::new(|v| v)),
    }
}

/// Flattens a choice. A branch that repeats an earlier one can never win, so it is dropped.
fn distinct_branches(r: &Re, outer: Rectify, simple: bool, found: &mut Vec<(Re, Rectify)>) {
    if let Alt(r1, r2) = &**r {
        let left = outer.clone();
        distinct_branches(r1, Rc::new(move |v| left(Left(v.into()))), simple, found);
        distinct_branches(r2, Rc::new(move |v| outer(Right(v.into()))), simple, found);
    } else if !simple {
        let (r, inner) = simplify(r);
        distinct_branches(&r, Rc::new(move |v| outer(inner(v))), true, found);
    } else if **r != Zero && found.iter().all(|(known, _)| known != r) {
        found.push((r.clone(), outer));
    }
}

/// The value of the longest match that starts at `at`.
pub fn longest(r: &Re, text: &str, at: usize) -> Option<Value> {
    let place = Place::new(text, at);
    let longer = place.1.filter(|_| **r != Zero).and_then(|c| {
        let (rest, rectify) = simplify(&derivative(r, c, place));
        Some(inject(r, c, place, rectify(longest(&rest, text, at + c.len_utf8())?)))
    });
    longer.or_else(|| nullable(r, place).then(|| mkeps(r, place)))
}

impl Value {
    /// How many bytes of text it covers.
    pub fn len(&self) -> usize {
        match self {
            Empty => 0,
            Char(c) => c.len_utf8(),
            Left(v) | Right(v) => v.len(),
            Seq(v1, v2) => v1.len() + v2.len(),
            Stars(rounds) => rounds.iter().map(Value::len).sum(),
        }
    }

    /// The value as a tree prints it: for `Display`, or given where it starts, for `Debug`.
    pub fn show(&self, start: Option<usize>) -> String {
        let mut at = start;
        let mut next = |child: &Value| {
            let shown = child.show(at);
            at = at.map(|at| at + child.len());
            shown
        };
        let shown = match self {
            Empty => "Empty".to_owned(),
            Char(c) if start.is_some() => format!("Char({c:?})"),
            Char(c) => format!("Char({c})"),
            Left(v) => format!("Left({})", next(v)),
            Right(v) => format!("Right({})", next(v)),
            Seq(v1, v2) => format!("Seq({}, {})", next(v1), next(v2)),
            Stars(all) => format!("Stars[{}]", all.iter().map(next).collect::<Vec<_>>().join(", ")),
        };
        match start {
            Some(start) => format!("{start}..{} {shown}", start + self.len()),
            None => shown,
        }
    }
}
