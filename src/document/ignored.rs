//! Parsing an ignored section on request. This one method of [`Node`] is not beside the others
//! because it makes a whole [`Document`], of which the store knows nothing.

use std::io::{self, Cursor, Read};

use foldhash::HashSet;

use super::builder::DocumentBuilder;
use super::markup::Markup;
use super::owned::Document;
use super::store::Node;
use crate::error::{Error, Result};
use crate::event::Event;
use crate::input::encoding::Encoding;
use crate::location::Source;
use crate::options::Options;
use crate::reader::Reader;
use crate::resolve::{Request, Resource};
use crate::settings::InputForm;

/// A system id that no DTD has a use for.
const BODY: &str = "#ignored-section";

impl Node<'_> {
    /// What a section that is not included would declare if it were, as a bare subset.
    ///
    /// It is read with `options` and with the entities declared before it, and is located where it
    /// stands. No external entity is loaded, whatever resolver `options` has.
    ///
    /// # Errors
    ///
    /// If the node is not such a section, or its text is not well-formed or passes a limit.
    pub fn parse_ignored(&self, options: Options) -> Result<Document> {
        let body = match self.markup() {
            Markup::Section(section) if !section.is_included() => section.body.as_deref(),
            _ => return Err(self.is_not("an ignored section")),
        };
        let Some(body) = body else { return Ok(Document::new()) };
        let (source, line, column) = match body.location() {
            Some(at) => (at.source().clone(), at.line(), at.column()),
            None => (Source::from_label("<section>"), 1, 1),
        };
        // The body is served as the external subset of a DOCTYPE that declares the entities, after
        // enough white space to put it in its place.
        let text = body.text().to_owned();
        let options = options.form(InputForm::Document).resolver(move |request: &Request<'_>| {
            let lines = io::repeat(b'\n').take(line - 1);
            let padding = lines.chain(io::repeat(b' ').take(column - 1));
            Ok((request.system_id() == BODY).then(|| {
                let stream = padding.chain(Cursor::new(text.clone()));
                Resource::new(source.clone(), stream).with_encoding(Encoding::UTF_8)
            }))
        });
        let doctype = format!("<!DOCTYPE a SYSTEM '{BODY}' [{}]>", entities_before(*self));
        let mut reader = Reader::from_text_with_options(&doctype, options);
        let (mut builder, mut inside) = (DocumentBuilder::new(), false);
        while let Some(event) = reader.next_event().map_err(Error::within_subset)? {
            match event {
                Event::EntityStart(entity) if entity.is_external_subset() => inside = true,
                event if inside => builder.push(event),
                _ => {}
            }
        }
        Ok(builder.finish())
    }
}

/// The first declaration of each entity before `node`, as DTD syntax.
fn entities_before(node: Node<'_>) -> String {
    let mut declared = HashSet::default();
    let markups = node.preceding().map(|node| node.markup());
    let firsts = markups.filter(|markup| declared.insert(markup.declares()));
    firsts.filter(|markup| matches!(markup, Markup::Entity(_))).map(Markup::to_string).collect()
}
