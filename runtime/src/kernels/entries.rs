//! The kernel for each prefilter.

use super::scan::{ClassRun, LONGEST_RUN};
use super::window::Window;
use super::{isa, literals, naive, sequence};
use crate::program::Prefilter;

/// Gives the next offsets, from one on, at which a prefilter fires.
pub type Scan = fn(&Prefilter, &[u8], usize) -> Window;

/// The kernel for `prefilter`. Chosen in a constant, it is the only one that gets linked.
pub const fn scanner(prefilter: &Prefilter) -> Scan {
    match prefilter {
        Prefilter::Bytes([_]) => one_byte,
        Prefilter::Bytes([_, _]) => two_bytes,
        Prefilter::Bytes([_, _, _]) => three_bytes,
        Prefilter::Bytes([_, _, _, _, ..]) => many_bytes,
        Prefilter::Teddy([_]) => one_mask,
        Prefilter::Teddy([_, _]) => two_masks,
        Prefilter::Teddy([_, _, _]) => three_masks,
        Prefilter::Teddy([_, _, _, _]) => four_masks,
        Prefilter::Run(_, 1..=LONGEST_RUN) => run,
        Prefilter::Literals(_) => by_literals,
        Prefilter::Sequence(_) => by_sequence,
        _ => naive::scan,
    }
}

/// The next offsets from `at` on at which `prefilter` fires.
pub fn scan(prefilter: &Prefilter, text: &[u8], at: usize) -> Window {
    scanner(prefilter)(prefilter, text, at)
}

macro_rules! entries {
    ($($name:ident: $prefilter:pat => $kernel:expr,)*) => {$(
        #[inline(never)]
        fn $name(prefilter: &Prefilter, text: &[u8], at: usize) -> Window {
            let $prefilter = *prefilter else { another_kernel() };
            isa::dispatch($kernel, text, at)
        }
    )*};
}

entries! {
    one_byte: Prefilter::Bytes(probes @ [_]) => array::<_, 1>(probes),
    two_bytes: Prefilter::Bytes(probes @ [_, _]) => array::<_, 2>(probes),
    three_bytes: Prefilter::Bytes(probes @ [_, _, _]) => array::<_, 3>(probes),
    one_mask: Prefilter::Teddy(masks @ [_]) => array::<_, 1>(masks),
    two_masks: Prefilter::Teddy(masks @ [_, _]) => array::<_, 2>(masks),
    three_masks: Prefilter::Teddy(masks @ [_, _, _]) => array::<_, 3>(masks),
    four_masks: Prefilter::Teddy(masks @ [_, _, _, _]) => array::<_, 4>(masks),
    run: Prefilter::Run(mask, len @ 1..=LONGEST_RUN) => ClassRun(mask, len),
}

/// Scans for a literal with three of its probes. After a false hit, the next three include the probe that
/// refused it, so the scan soon uses a byte that is rare in this text.
fn many_bytes(prefilter: &Prefilter, text: &[u8], mut at: usize) -> Window {
    let Prefilter::Bytes(probes @ [_, _, _, ..]) = *prefilter else { another_kernel() };
    while at < text.len() {
        let Some(failed) = probes.iter().position(|probe| !naive::bytes_pass(&[*probe], text, at))
        else {
            return Window::only(at);
        };
        let three = &probes[failed.saturating_sub(1).min(probes.len() - 3)..][..3];
        at = three_bytes(&Prefilter::Bytes(three), text, at + 1).first().unwrap_or(text.len());
    }
    Window::EMPTY
}

fn by_literals(prefilter: &Prefilter, text: &[u8], at: usize) -> Window {
    let Prefilter::Literals(index) = prefilter else { another_kernel() };
    literals::first_literals(index, text, at)
}

fn by_sequence(prefilter: &Prefilter, text: &[u8], at: usize) -> Window {
    let Prefilter::Sequence(runs) = prefilter else { another_kernel() };
    sequence::scan(runs, text, at)
}

#[inline(always)]
fn array<P, const N: usize>(probes: &[P]) -> &[P; N] {
    let Some(probes) = probes.first_chunk() else { another_kernel() };
    probes
}

#[cold]
fn another_kernel() -> ! {
    panic!("the prefilter is for another kernel")
}
