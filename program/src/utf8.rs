//! Strict UTF-8 decoding of one character, usable in constants.

/// Whether `byte` continues a character.
#[inline(always)]
pub const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The length of the character that `lead` begins, in valid text.
#[inline(always)]
pub const fn char_len(lead: u8) -> usize {
    if lead < 0x80 { 1 } else { 2 + (lead >= 0xE0) as usize + (lead >= 0xF0) as usize }
}

/// The code point at `at`, if it is one of two bytes.
#[inline(always)]
pub const fn decode_pair(text: &[u8], at: usize) -> Option<u32> {
    let lead = text[at];
    if lead.wrapping_sub(0xC2) < 0x1E && at + 1 < text.len() && is_continuation(text[at + 1]) {
        Some((lead as u32 & 0x1F) << 6 | text[at + 1] as u32 & 0x3F)
    } else {
        None
    }
}

/// The code point at `at` and its length, unless the bytes there are not UTF-8.
#[inline(always)]
pub const fn decode(text: &[u8], at: usize) -> Option<(u32, usize)> {
    if let Some(code_point) = decode_pair(text, at) {
        Some((code_point, 2))
    } else {
        match decode_other(text, at) {
            Some((code_point, len)) => Some((code_point, len as usize)),
            None => None,
        }
    }
}

#[inline]
const fn decode_other(text: &[u8], at: usize) -> Option<(u32, u8)> {
    const fn low(byte: u8) -> u32 {
        byte as u32 & 0x3F
    }
    let (code_point, len, lowest) = match *text.split_at(at).1 {
        [ascii @ ..0x80, ..] => return Some((ascii as u32, 1)),
        [lead @ 0xE0..0xF0, second @ 0x80..0xC0, third @ 0x80..0xC0, ..] => {
            ((lead as u32 & 0x0F) << 12 | low(second) << 6 | low(third), 3, 0x800)
        }
        [lead @ 0xF0..0xF5, second @ 0x80..0xC0, third @ 0x80..0xC0, fourth @ 0x80..0xC0, ..] => (
            (lead as u32 & 0x07) << 18 | low(second) << 12 | low(third) << 6 | low(fourth),
            4,
            0x1_0000,
        ),
        _ => return None,
    };
    if code_point < lowest || char::from_u32(code_point).is_none() {
        return None;
    }
    Some((code_point, len))
}

/// The nearest offset within four bytes before `end` that could begin a character.
#[inline]
pub const fn lead_before(text: &[u8], end: usize) -> usize {
    let mut lead = end - 1;
    while lead > 0 && end - lead < 4 && is_continuation(text[lead]) {
        lead -= 1;
    }
    lead
}

/// The code point that ends exactly at `end`, and its length.
#[inline]
pub fn decode_ending_at(text: &[u8], end: usize) -> Option<(u32, usize)> {
    let lead = lead_before(text, end);
    decode(text, lead).filter(|&(_, len)| lead + len == end)
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn decoding_agrees_with_the_standard_library() {
        let edges = [0, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xFF];
        for lead in 0..=255 {
            for tail in 0..edges.len().pow(3) {
                let bytes = [lead, edges[tail % 10], edges[tail / 10 % 10], edges[tail / 100]];
                let text = &bytes[..1 + tail % 7 % 4];
                let first = text.utf8_chunks().next().and_then(|run| run.valid().chars().next());
                assert_eq!(decode(text, 0), first.map(|c| (c as u32, c.len_utf8())), "{text:x?}");
            }
        }
    }
}
