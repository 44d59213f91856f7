//! The event that the parser has reached. It is put together only when someone borrows it.

use std::borrow::Cow;

use super::declaration::DeclarationReader;
use super::sections::Sections;
use crate::decl::misc::{Comment, ProcessingInstruction, Spacing};
use crate::entity::{Entities, EntityId, Role};
use crate::event::Event;
use crate::event::structure::{ConditionalStart, End, EntityBoundary, RawText, SectionKeyword};
use crate::input::window::{CONTEXT, Window};
use crate::location::Place;

#[derive(Clone, Copy, Debug)]
pub(super) enum Current {
    /// Whatever the declaration reader has finished.
    Declaration,
    Unexpanded,
    DoctypeEnd,
    Comment,
    Instruction,
    SectionStart(Option<SectionKeyword>),
    SectionEnd,
    Ignored,
    /// A parameter entity starts, or with `None` the external subset.
    EntityStart(Option<EntityId>),
    EntityEnd(Option<EntityId>),
}

impl Current {
    /// The event, in a document that is `standalone` or not.
    #[inline(always)]
    pub(super) fn event<'a>(
        &self,
        entities: &'a Entities,
        declaration: &'a DeclarationReader,
        sections: &'a Sections,
        standalone: bool,
    ) -> Event<'a> {
        let stack = &entities.stack;
        let (window, place) = (&stack.top().window, Place::Lazy(Some(stack)));
        let inside = |opener: &str, closer: &str| {
            Cow::from(&window.text[window.mark + opener.len()..window.pos - closer.len()])
        };
        let name = |id| Cow::from(entities.name(Role::BetweenDeclarations, id));
        match *self {
            Self::Declaration => declaration.event(stack, standalone),
            Self::Comment => {
                let (text, spacing) = (inside("<!--", "-->"), spacing(window));
                Event::Comment(Comment { text, spacing, place })
            }
            Self::Instruction => Event::ProcessingInstruction(ProcessingInstruction {
                text: inside("<?", "?>"),
                place,
            }),
            Self::Unexpanded => Event::Unexpanded(RawText {
                text: declaration.unexpanded().text(stack).into(),
                place,
            }),
            Self::Ignored => Event::Ignored(RawText { text: inside("", ""), place }),
            Self::DoctypeEnd => Event::DoctypeEnd(End { place }),
            Self::SectionStart(keyword) => {
                let reference = sections.keyword_reference().into();
                Event::ConditionalStart(ConditionalStart { keyword, reference, place })
            }
            Self::SectionEnd => Event::ConditionalEnd(End { place }),
            Self::EntityStart(id) => Event::EntityStart(EntityBoundary { name: name(id), place }),
            Self::EntityEnd(id) => Event::EntityEnd(EntityBoundary { name: name(id), place }),
        }
    }
}

/// How far the mark is from the end of the markup or the reference before it.
#[inline]
fn spacing(window: &Window) -> Spacing {
    let before = window.bytes()[..window.mark].iter().rev().take(CONTEXT);
    let mut visible = before.filter(|&&byte| byte != b' ' && byte != b'\t');
    match visible.next() {
        Some(b'>' | b';') => Spacing::SameLine,
        Some(b'\n') if matches!(visible.next(), Some(b'>' | b';')) => Spacing::NextLine,
        _ => Spacing::Apart,
    }
}
