//! The backtracker's way forwards, laid out as the body of a function for `codegen` to print.
//!
//! Code only tests bytes and measures runs. Leaving a choice and coming back to one are calls of the
//! runtime, and a character beyond ASCII that must be looked up hands the attempt to its interpreter.

use super::Writer;
use crate::code::{ByteTest, ByteTests};
use crate::costs::code::{SCALAR_RUN, VARIED_RUN};
use crate::expr::ByteSet;
use crate::program::{Accelerator, NibblesId, Op, OpId, SymbolRun};

/// Operations as code.
pub struct Listing {
    /// Each operation, the last in the text of the function first.
    pub lines: Vec<Line>,
    /// The first.
    pub start: OpId,
    /// For each set of bytes, its test, unless no line needs one.
    tests: Vec<Option<ByteTest>>,
    /// The tables that the tests read.
    pub tables: Vec<[u8; 256]>,
}

/// One operation as code.
pub struct Line {
    /// Its number in the table.
    pub id: OpId,
    /// What it does.
    pub op: Op,
    /// Its successor.
    pub next: OpId,
    /// The other operations to which it may lead.
    pub targets: Vec<OpId>,
    /// For a run, how its end is found.
    pub scan: Scan,
    /// Whether a loop or a way back leads to it, through the `match` at the top.
    pub is_entered: bool,
}

/// How the end of a run is found.
#[derive(Clone, Copy)]
pub enum Scan {
    /// Byte by byte.
    Loop,
    /// By ranges, inline.
    Ranges(Accelerator),
    /// By the runtime's kernel for any set.
    Kernel,
}

impl Listing {
    /// The operations of `writer`.
    pub fn new(writer: &mut Writer<'_>) -> Listing {
        let (ops, mut chooser) = (writer.ops(), ByteTests::default());
        let (mut lines, mut tests) = (Vec::new(), vec![None; writer.members.len()]);
        let mut entered = vec![writer.start];
        for (id, &(op, next)) in (0..).map(OpId).zip(&ops) {
            let (tested, scan) = match op {
                Op::Byte(set) | Op::Peek(set, _) => (vec![set], Scan::Loop),
                Op::Split(_, one, other) => (vec![one, other], Scan::Loop),
                Op::Possessive(run, _) | Op::Greedy(run, _) => {
                    (vec![run.bytes, run.follow], scan(writer.bytes(run.bytes), run))
                }
                Op::Lazy(run, passed) => {
                    (vec![passed, run.follow], lazy_scan(writer.bytes(passed), run))
                }
                _ => (Vec::new(), Scan::Loop),
            };
            for set in tested {
                tests[set.0 as usize].get_or_insert_with(|| chooser.of(writer.bytes(set)));
            }
            if matches!(
                op,
                Op::Greedy(..) | Op::Lazy(..) | Op::Split(..) | Op::Back(..) | Op::Enter(_, true)
            ) {
                entered.push(next);
            }
            let targets = writer.targets(op);
            entered.extend(targets.iter().chain([&next]).filter(|target| target.0 > id.0));
            lines.push(Line { id, op, next, targets, scan, is_entered: false });
        }
        entered.iter().for_each(|id| lines[id.0 as usize].is_entered = true);
        Listing { lines, start: writer.start, tests, tables: chooser.tables() }
    }

    /// The test of a set that some line names.
    pub fn test(&self, set: NibblesId) -> ByteTest {
        self.tests[set.0 as usize].expect("each line has its tests")
    }
}

fn scan(bytes: ByteSet, run: SymbolRun) -> Scan {
    if run.max <= SCALAR_RUN || bytes.minus(ByteSet::HIGH).len() < VARIED_RUN {
        return Scan::Loop;
    }
    bytes.ranged().map_or(Scan::Kernel, Scan::Ranges)
}

/// A lazy run may stop early to no harm, so it can do without the bytes that take too many ranges.
fn lazy_scan(passed: ByteSet, run: SymbolRun) -> Scan {
    match scan(passed, run) {
        Scan::Kernel => scan(passed.minus(ByteSet::HIGH), run),
        quick => quick,
    }
}
