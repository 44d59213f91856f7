//! Cutting a replacement text at its entity references. That of a general entity has been found
//! well-formed; in that of a parameter entity, whatever is no reference is text.

use crate::entity::EntityKind;
use crate::syntax::reference::{self, Reference};
use crate::text::scan;

#[derive(Clone, Copy)]
pub(super) enum Token<'a> {
    Text(&'a str),
    /// A reference to an entity that is not predefined, and whether it is in an attribute value.
    Reference(&'a str, bool),
}

/// Markup in which references are not recognised.
const OPAQUE: [(&str, &str); 3] = [("<!--", "-->"), ("<?", "?>"), ("<![CDATA[", "]]>")];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    /// In a parameter entity.
    Dtd,
    Content,
    Tag,
    Literal(u8),
}

#[derive(Clone)]
pub(super) struct Tokens<'a> {
    /// The text that has yet to be cut.
    rest: &'a str,
    /// What that starts in.
    context: Context,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str, kind: EntityKind) -> Self {
        Self {
            rest: text,
            context: if kind == EntityKind::Parameter { Context::Dtd } else { Context::Content },
        }
    }

    fn take(&mut self, length: usize) -> Token<'a> {
        let text;
        (text, self.rest) = self.rest.split_at(length);
        Token::Text(text)
    }

    fn reference(&mut self) -> Token<'a> {
        let in_value = matches!(self.context, Context::Literal(_));
        let (name, end) = match reference::parse(self.rest, 0) {
            Ok((Reference::General(name), end)) if reference::predefined(name).is_none() => {
                (name, end)
            }
            Ok((Reference::Parameter(name), end)) => (name, end),
            Ok((_, end)) => return self.take(end),
            Err(_) => return self.take(1),
        };
        self.take(end);
        Token::Reference(name, in_value)
    }

    fn markup(&mut self) -> Token<'a> {
        let in_dtd = self.context == Context::Dtd;
        let kinds = if in_dtd { &OPAQUE[..2] } else { &OPAQUE[..] };
        let Some((opener, closer)) = kinds.iter().find(|(it, _)| self.rest.starts_with(it)) else {
            self.context = if in_dtd { Context::Dtd } else { Context::Tag };
            return self.take(1);
        };
        match self.rest[opener.len()..].find(closer) {
            Some(at) => self.take(opener.len() + at + closer.len()),
            None => self.take(self.rest.len()),
        }
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let bytes = self.rest.as_bytes();
        let plain = match self.context {
            Context::Dtd => scan::any_of(bytes, 0, *b"%<"),
            Context::Content => scan::any_of(bytes, 0, *b"&<"),
            Context::Tag => scan::any_of(bytes, 0, *b"\"'>"),
            Context::Literal(quote) => scan::any_of(bytes, 0, [b'&', quote]),
        };
        if plain > 0 {
            return Some(self.take(plain));
        }
        self.context = match (bytes.first(), self.context) {
            (None, _) => return None,
            (Some(b'&' | b'%'), _) => return Some(self.reference()),
            (Some(b'<'), _) => return Some(self.markup()),
            (Some(b'>'), _) => Context::Content,
            (Some(&quote), Context::Tag) => Context::Literal(quote),
            (Some(_), _) => Context::Tag,
        };
        Some(self.take(1))
    }
}
