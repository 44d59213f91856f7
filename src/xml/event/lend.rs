//! Making an event of the token that a document's parser has reached.

use std::borrow::Cow;

use super::kinds::Event;
use super::prolog::{Doctype, XmlDeclaration};
use super::spot::Spot;
use super::tags::{End, Parts, Start};
use super::text::{Comment, ProcessingInstruction, Text};
use crate::schema::compiled::ContentClass;
use crate::text::{chars, scan};
use crate::xml::content::{DocumentParser, Token};

/// The current event of `parser`. A token that only a validator is given makes none.
#[inline(always)]
pub(crate) fn lend(parser: &DocumentParser) -> Option<Event<'_>> {
    let stack = &parser.entities().stack;
    let spot = Spot::Current(stack);
    Some(match parser.token() {
        Token::Start => {
            Event::Start(Start { parts: Parts::Lent(parser.tag(), parser.namespaces()), spot })
        }
        Token::End => {
            let window = &stack.top().window;
            let start = window.mark + 1 + usize::from(window.bytes()[window.mark + 1] == b'/');
            let name = &window.text[start..chars::name_chars_end(&window.text, start)];
            let namespace =
                parser.namespaces().and_then(|it| it.of_element(name)).map(Cow::Borrowed);
            Event::End(End { name: name.into(), namespace, spot })
        }
        token @ (Token::Text | Token::EntityText(_) | Token::Character) => {
            let text = parser.text();
            let is_ignorable = parser.content() == ContentClass::Children
                && token != Token::Character
                && scan::past_spaces(text.as_bytes()).is_empty();
            Event::Text(Text { text: text.into(), is_ignorable, spot })
        }
        _ => return lend_rarer(parser),
    })
}

#[inline(never)]
fn lend_rarer(parser: &DocumentParser) -> Option<Event<'_>> {
    let stack = &parser.entities().stack;
    let spot = Spot::Current(stack);
    let inside = |opener: &str, closer: &str| {
        let marked = stack.top().window.marked();
        Cow::from(&marked[opener.len()..marked.len() - closer.len()])
    };
    Some(match parser.token() {
        Token::CData => Event::Cdata(Text { text: inside("", ""), is_ignorable: false, spot }),
        Token::Comment => Event::Comment(Comment { text: inside("<!--", "-->"), spot }),
        Token::Instruction => {
            Event::ProcessingInstruction(ProcessingInstruction { text: inside("<?", "?>"), spot })
        }
        Token::XmlDeclaration => {
            Event::XmlDeclaration(XmlDeclaration { text: inside("", ""), spot })
        }
        Token::Doctype => {
            let document_type = parser.document_type();
            let head = Cow::Borrowed(document_type.doctype.as_ref()?);
            Event::Doctype(Doctype { head, dtd: Cow::Borrowed(&document_type.dtd) })
        }
        Token::Dtd | Token::Notice => match parser.dtd_event() {
            crate::event::Event::Skipped(skipped) => Event::Skipped(skipped),
            crate::event::Event::Warning(warning) => Event::Warning(warning),
            event => Event::Dtd(event),
        },
        _ => return None,
    })
}
