//! Every level that this machine has, against the naive kernels, at every length and alignment.

use std::boxed::Box;
use std::vec::Vec;

use super::{Window, naive, portable};
use crate::program::{Accelerator, ByteProbe, HashedPrefixes, Prefilter, TeddyMask};

const LONGEST: usize = 330;

type Scan = Box<dyn Fn(&Prefilter, &[u8], usize) -> Window>;

fn scans() -> Vec<(std::string::String, Scan)> {
    let mut scans: Vec<(_, Scan)> = std::vec![("portable".into(), Box::new(portable::scan))];
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    {
        use super::x86::{Level, scan_at};
        for level in [Level::Sse2, Level::Avx2, Level::Avx512] {
            if let Some(known) = level.checked() {
                let scan =
                    move |prefilter: &_, text: &[u8], at| scan_at(known, prefilter, text, at);
                scans.push((std::format!("{level:?}"), Box::new(scan)));
            }
        }
    }
    scans
}

/// Memory with an unmapped page on either side.
#[cfg(unix)]
fn fenced_page() -> &'static mut [u8] {
    // SAFETY: the mapping is new and never freed, and the slice covers only its writable page.
    unsafe {
        let page = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let flags = libc::MAP_PRIVATE | libc::MAP_ANON;
        let all = libc::mmap(core::ptr::null_mut(), 3 * page, libc::PROT_NONE, flags, -1, 0);
        assert_ne!(all, libc::MAP_FAILED);
        let middle = all.byte_add(page);
        assert_eq!(libc::mprotect(middle, page, libc::PROT_READ | libc::PROT_WRITE), 0);
        core::slice::from_raw_parts_mut(middle.cast(), page)
    }
}

#[cfg(not(unix))]
fn fenced_page() -> &'static mut [u8] {
    std::vec![0; 4096].leak()
}

/// Calls `check` on texts of every length that end at the fence, and so have every alignment, and
/// on some that begin at it. `a` and `B` are sparse in some and dense in others.
fn for_each_text(mut check: impl FnMut(&[u8])) {
    let page = fenced_page();
    let mut seed = 1_u32;
    for len in 0..=LONGEST {
        let sparseness = [2, 9, 150][len % 3];
        for byte in page[..LONGEST].iter_mut() {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            let pool: &[u8] =
                if (seed >> 8).is_multiple_of(sparseness) { b"aaB\xE1" } else { b"z\0\xFF " };
            *byte = pool[(seed >> 28) as usize % 4];
        }
        let end = page.len();
        page.copy_within(..LONGEST, end - LONGEST);
        check(&page[end - len..]);
        if len < 70 {
            check(&page[..len]);
        }
    }
}

fn set(offset: u8, members: &[u8]) -> TeddyMask {
    let mut probe = TeddyMask { offset, low: [0; 16], high: [0; 16] };
    for (bucket, byte) in members.iter().enumerate() {
        probe.low[*byte as usize & 15] |= 1 << bucket;
        probe.high[*byte as usize >> 4] |= 1 << bucket;
    }
    probe
}

fn filters() -> Vec<Prefilter> {
    let byte = |offset, fold, value| ByteProbe { offset, fold, value };
    let bytes = std::vec![byte(3, 0, b'a'), byte(0, 0x20, b'b'), byte(23, 0xFF, 0xFF)].leak();
    let sets =
        std::vec![set(1, b"a\xE1B"), set(0, b"aB\0"), set(17, b"z\0\0"), set(2, b"a\xFF ")].leak();
    let common = &*Box::leak(Box::new(set(0, b"z\0\xFF ")));
    let mut prefilters: Vec<Prefilter> =
        (1..=3).map(|count| Prefilter::Bytes(&bytes[..count])).collect();
    prefilters.extend((1..=4).map(|count| Prefilter::Teddy(&sets[..count])));
    prefilters.extend([1, 5, 13, 32].map(|len| Prefilter::Run(common, len)));
    let table = &*Box::leak(Box::new(core::array::from_fn(|index| (index % 251) as u8)));
    for (len, any_wide) in [(2, false), (5, true), (8, false)] {
        prefilters.push(Prefilter::Hashed(&*Box::leak(Box::new(HashedPrefixes {
            len,
            any_wide,
            table,
        }))));
    }
    prefilters
}

/// Every offset at which `scan` fires, found the way that a search does.
fn all_offsets(
    scan: &dyn Fn(&Prefilter, &[u8], usize) -> Window,
    prefilter: &Prefilter,
    text: &[u8],
) -> Vec<usize> {
    let (mut offsets, mut window, mut at) = (Vec::new(), Window::EMPTY, 0);
    loop {
        if window.first_from(at).is_none() {
            window = scan(prefilter, text, at);
        }
        let Some(offset) = window.first_from(at) else { return offsets };
        offsets.push(offset);
        at = offset + 1;
    }
}

#[test]
fn every_level_scans_like_the_naive_kernel() {
    let scans = scans();
    for prefilter in filters() {
        let mut fired = 0;
        for_each_text(|text| {
            let expected = all_offsets(&naive::scan, &prefilter, text);
            fired += expected.len();
            for (name, scan) in &scans {
                assert_eq!(
                    all_offsets(scan, &prefilter, text),
                    expected,
                    "{name} {prefilter:?} {text:?}"
                );
                assert_eq!(scan(&prefilter, text, text.len() + 70).first(), None);
            }
        });
        assert!(fired > 0, "{prefilter:?} was never seen to fire");
    }
}

#[test]
fn skipping_agrees_with_the_naive_kernel() {
    let skips = [
        Accelerator::new(&[], true),
        Accelerator::new(&[(b'a', b'a')], true),
        Accelerator::new(&[(b'a', b'a'), (b'B', b'B'), (0xE1, 0xE1)], true),
        Accelerator::new(&[(b'A', b'Z'), (0x80, 0xFE)], true),
        Accelerator::new(&[(0, 0x20), (b'a', b'a'), (b'z', b'z'), (0xF0, 0xFF)], false),
    ];
    for_each_text(|text| {
        for run in &skips {
            for at in (0..=text.len()).filter(|at| at % 13 == 0 || at + 18 > text.len()) {
                let expected = naive::skip(run, text, at);
                assert_eq!(super::skip(run, text, at), expected, "{run:?} at {at} of {text:?}");
                assert!([at, expected].contains(&super::skip_any(run, text, at)));
                assert_eq!(super::skip_back(run, &text[at..]), naive::skip_back(run, &text[at..]));
                assert_eq!(
                    portable::skip_back(run, &text[at..]),
                    naive::skip_back(run, &text[at..])
                );
                assert_eq!(portable::skip(run, text, at), expected);
            }
        }
    });
}
