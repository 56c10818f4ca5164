//! Reads replacement templates such as `$year-${2}`. Every text is a valid template.

use core::ops::Range;

/// One step of a template.
pub(crate) enum Piece<'t> {
    /// This part of the template stands for itself.
    Literal(Range<usize>),
    Numbered(usize),
    Named(&'t str),
}

/// The piece at `at`, which lies inside `template`, and the offset after it.
pub(crate) fn piece_at(template: &[u8], at: usize) -> (Piece<'_>, usize) {
    let rest = &template[at..];
    if rest.starts_with(b"$$") {
        return (Piece::Literal(at..at + 1), at + 2);
    }
    if let Some((name, len)) = reference(rest) {
        return (name.parse().map_or(Piece::Named(name), Piece::Numbered), at + len);
    }
    let end = at + 1 + rest[1..].iter().take_while(|&&byte| byte != b'$').count();
    (Piece::Literal(at..end), end)
}

/// The name in the `$name` or `${name}` that opens `rest`, and the length of that reference.
fn reference(rest: &[u8]) -> Option<(&str, usize)> {
    let (name, len) = match rest {
        [b'$', b'{', inside @ ..] => {
            let close = inside.iter().position(|&byte| byte == b'}')?;
            (&inside[..close], close + 3)
        }
        [b'$', after @ ..] => {
            let in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
            match after.iter().take_while(in_name).count() {
                0 => return None,
                len => (&after[..len], len + 1),
            }
        }
        _ => return None,
    };
    Some((str::from_utf8(name).ok()?, len))
}
