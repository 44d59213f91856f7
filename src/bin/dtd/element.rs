//! What the commands that describe elements share.

use std::path::Path;

use dtdstream::{ChildElement, Document, Schema, SchemaElement};

use crate::failure::{Failure, Outcome};
use crate::message::{Message, Messages};
use crate::reading::ReadFlags;

/// Reads `file`, and says so if a description may lack something because a part was not read.
pub(crate) fn document(flags: &ReadFlags, file: &Path) -> Outcome<Document> {
    flags.document(file).inspect(warn_if_incomplete)
}

/// The same, with a record of which parameter entity gave what.
pub(crate) fn document_with_origins(flags: &ReadFlags, file: &Path) -> Outcome<Document> {
    flags.opener()?.recording_origins().document(file).inspect(warn_if_incomplete)
}

fn warn_if_incomplete(document: &Document) {
    if !document.is_complete() {
        let first = document.skipped().next();
        Messages::default().print(&Message {
            is_warning: true,
            location: first.and_then(|skipped| skipped.location()),
            notes: first.iter().map(ToString::to_string).collect(),
            ..Message::error("a part of the DTD was not read".into())
        });
    }
}

/// The element that the user named. If there is none, tells them what they may have meant.
pub(crate) fn find<'s>(schema: &'s Schema<'_>, name: &str) -> Outcome<SchemaElement<'s>> {
    schema.element(name).ok_or_else(|| {
        let mut message = Message::error(format!("no element `{name}` is declared"));
        let mention = schema.undeclared().find(|element| element.name() == name);
        let user = mention.and_then(|element| element.named_by().next());
        message
            .notes
            .extend(user.map(|it| format!("the content model of `{}` names it", it.name())));
        message.help =
            schema.nearest_element(name).map(|it| format!("did you mean `{}`?", it.name()));
        Messages::default().print(&message);
        Failure::Reported
    })
}

/// How often a child occurs, as `1`, `0..2` or `1..*`.
pub(crate) fn bounds(child: ChildElement<'_>) -> String {
    match (child.min(), child.max()) {
        (min, Some(max)) if max == min => min.to_string(),
        (min, Some(max)) => format!("{min}..{max}"),
        (min, None) => format!("{min}..*"),
    }
}
