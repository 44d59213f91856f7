//! Push reading, in the manner of SAX.

use std::io::Read;

use crate::decl::attlist::AttlistDecl;
use crate::decl::doctype::Doctype;
use crate::decl::element::ElementDecl;
use crate::decl::entity::EntityDecl;
use crate::decl::misc::{Comment, ProcessingInstruction};
use crate::decl::notation::NotationDecl;
use crate::error::Error;
use crate::event::Event;
use crate::event::notice::{Skipped, Warning};
use crate::event::structure::{ConditionalStart, End, EntityBoundary, RawText};
use crate::reader::Reader;

/// Whether a [`Handler`] wants more events.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Flow {
    /// Read on.
    Continue,
    /// Stop here. The reader can go on from the next event.
    Stop,
}

/// Defines the trait `Handler` for the `Event` in scope, and the method that drives one from the
/// `Reader` in scope.
macro_rules! handler {
    ($(#[$doc:meta])* $($method:ident($argument:ident: $type:ident) for $variant:ident,)*) => {
        $(#[$doc])*
        #[allow(unused_variables, clippy::missing_errors_doc)]
        pub trait Handler {
            /// What the handler can fail with. The reader's own errors are converted to it.
            type Error: From<Error>;

            /// Takes every event, and by default passes it to its own method.
            #[inline]
            fn event(&mut self, event: Event<'_>) -> Result<Flow, Self::Error> {
                match event {
                    $(Event::$variant($argument) => self.$method($argument),)*
                }
            }

            $(
                #[doc = concat!("Takes an [`Event::", stringify!($variant), "`].")]
                fn $method(&mut self, $argument: $type<'_>) -> Result<Flow, Self::Error> {
                    Ok(Flow::Continue)
                }
            )*
        }

        impl<R: Read> Reader<R> {
            /// Pushes events to `handler` until it stops or the input ends. Returns [`Flow::Stop`] if it
            /// stopped.
            ///
            /// # Errors
            ///
            /// The handler's own, or the reader's converted to that type.
            pub fn drive<H: Handler + ?Sized>(&mut self, handler: &mut H) -> Result<Flow, H::Error> {
                while let Some(event) = self.next_event()? {
                    if handler.event(event)? == Flow::Stop {
                        return Ok(Flow::Stop);
                    }
                }
                Ok(Flow::Continue)
            }
        }
    };
}
pub(crate) use handler;

handler! {
    /// Takes events from [`Reader::drive`]: one method for each, which does nothing by default.
    ///
    /// ```
    /// use dtdstream::{ElementDecl, Flow, Handler, Reader};
    ///
    /// struct FirstElement(Option<String>);
    ///
    /// impl Handler for FirstElement {
    ///     type Error = dtdstream::Error;
    ///
    ///     fn element(&mut self, element: ElementDecl<'_>) -> Result<Flow, Self::Error> {
    ///         self.0 = Some(element.name().to_owned());
    ///         Ok(Flow::Stop)
    ///     }
    /// }
    ///
    /// let mut first = FirstElement(None);
    /// Reader::from_text("<!ELEMENT a ANY> <!ELEMENT b ANY>").drive(&mut first)?;
    /// assert_eq!(first.0.as_deref(), Some("a"));
    /// # Ok::<(), dtdstream::Error>(())
    /// ```
    doctype_start(doctype: Doctype) for DoctypeStart,
    doctype_end(end: End) for DoctypeEnd,
    element(element: ElementDecl) for Element,
    attlist(attlist: AttlistDecl) for Attlist,
    entity(entity: EntityDecl) for Entity,
    notation(notation: NotationDecl) for Notation,
    comment(comment: Comment) for Comment,
    processing_instruction(instruction: ProcessingInstruction) for ProcessingInstruction,
    conditional_start(section: ConditionalStart) for ConditionalStart,
    conditional_end(end: End) for ConditionalEnd,
    ignored(text: RawText) for Ignored,
    unexpanded(text: RawText) for Unexpanded,
    entity_start(entity: EntityBoundary) for EntityStart,
    entity_end(entity: EntityBoundary) for EntityEnd,
    skipped(skipped: Skipped) for Skipped,
    warning(warning: Warning) for Warning,
}
