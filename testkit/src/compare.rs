//! Puts the same questions to prex and to the oracle.

use std::fmt;
use std::panic::{self, AssertUnwindSafe};

use fastrand::Rng;

use crate::oracle::Oracle;
use crate::{Answer, Method, Operation, Searcher, below};

/// An operation on which prex and the regex crate differ.
#[derive(Clone, Debug)]
pub struct Mismatch {
    /// What was asked.
    pub operation: Operation,
    /// The text searched.
    pub text: Vec<u8>,
    /// prex's answer.
    pub actual: Answer,
    /// The regex crate's.
    pub expected: Answer,
    /// The Pike VM's.
    pub referee: Answer,
}

impl Mismatch {
    /// Whether the fault is prex's. Otherwise the regex crate disagrees with its own Pike VM.
    pub fn is_ours(&self) -> bool {
        self.actual != self.referee
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match str::from_utf8(&self.text) {
            Ok(text) => write!(f, "{} on {text:?}", self.operation)?,
            Err(_) => write!(f, "{} on b\"{}\"", self.operation, self.text.escape_ascii())?,
        }
        write!(f, ": prex {:?}, expected {:?}; the Pike VM ", self.actual, self.expected)?;
        match &self.referee {
            answer if *answer == self.expected => write!(f, "is against prex"),
            answer if *answer == self.actual => write!(f, "sides with prex"),
            answer => write!(f, "says {answer:?}"),
        }
    }
}

/// Every operation on a text of `length` bytes, the `_at` forms at `offsets` random offsets.
pub fn operations(rng: &mut Rng, length: usize, offsets: usize) -> Vec<Operation> {
    let methods = [&Method::WITHOUT_TEXT[..], &Method::WITH_OFFSET, &Method::WHOLE_TEXT].concat();
    let mut operations: Vec<_> = methods.into_iter().map(Operation::from).collect();
    for _ in 0..offsets {
        let at = Some(below(rng, length + 1));
        operations.extend(Method::WITH_OFFSET.map(|method| Operation { method, at }));
    }
    operations
}

/// For each of `searchers`, its first fault on `text`, or else its first other mismatch.
pub fn compare(
    oracle: &Oracle,
    searchers: &[&dyn Searcher],
    operations: &[Operation],
    text: &[u8],
) -> Vec<Option<Mismatch>> {
    let mut mismatches: Vec<Option<Mismatch>> = vec![None; searchers.len()];
    for &operation in operations {
        let expected = answer_or_panic(|| oracle.expected(operation, text));
        for (searcher, kept) in searchers.iter().zip(&mut mismatches) {
            if kept.as_ref().is_some_and(Mismatch::is_ours) {
                continue;
            }
            let actual = answer_or_panic(|| searcher.answer(operation, text));
            if actual != expected || matches!(actual, Answer::Panic(_)) {
                let referee = oracle.referee(operation, text);
                let (text, expected) = (text.to_vec(), expected.clone());
                let mismatch = Mismatch { operation, text, actual, expected, referee };
                if kept.is_none() || mismatch.is_ours() {
                    *kept = Some(mismatch);
                }
            }
        }
    }
    mismatches
}

/// The answer of `search`, where a panic is one more wrong answer.
pub fn answer_or_panic(search: impl FnOnce() -> Answer) -> Answer {
    catch(search).unwrap_or_else(Answer::Panic)
}

/// The result of `work`, or the message of its panic.
pub(crate) fn catch<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let literal = payload.downcast_ref::<&str>().map(|message| message.to_string());
        literal.or_else(|| payload.downcast_ref::<String>().cloned()).unwrap_or_default()
    })
}
