//! What a replacement text would do to the declaration around it.

use crate::text::scan;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Nesting {
    Balanced,
    Unbalanced,
}

/// How the parentheses outside the literals of `text` nest, or `None` if it has an open literal, a
/// reference, or something that ends a declaration.
pub(crate) fn nesting(text: &[u8]) -> Option<Nesting> {
    let (mut at, mut depth) = (0, 0_usize);
    loop {
        at = text.len() - scan::to_delimiter(&text[at..]).len();
        match text.get(at) {
            None if depth == 0 => return Some(Nesting::Balanced),
            Some(b'(') => depth += 1,
            Some(b')') if depth > 0 => depth -= 1,
            None | Some(b')') => return Some(Nesting::Unbalanced),
            Some(&quote @ (b'"' | b'\'')) => {
                at = Some(scan::any_of(text, at + 1, [quote])).filter(|&end| end < text.len())?;
            }
            Some(b'&') => {}
            Some(_) => return None,
        }
        at += 1;
    }
}
