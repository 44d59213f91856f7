//! The two forms of input, the DOCTYPE around a document's subsets, and the rules that depend on them.

use std::sync::Arc;
use std::task::Poll;

use crate::entity::{Address, Frame, Role, Stack, Trace};
use crate::error::{Error, ErrorKind, Result};
use crate::markup::{Notices, XmlDeclaration};
use crate::settings::InputForm;
use crate::syntax::diagnose::{FETCH_AGAIN, is_web_page};
use crate::syntax::failure::Expected;
use crate::syntax::keywords;
use crate::text::printable::Short;
use crate::text::{chars, scan};

/// What the first markup that is not a comment or an instruction turns out to be.
pub(super) enum FirstMarkup {
    Doctype,
    /// The input is a bare subset.
    Declaration,
    Stray(Expected),
}

/// Where the external subset is, and where the DOCTYPE that names it stands.
type ExternalSubset = (Arc<Address>, Trace);

pub(super) struct Prolog {
    /// `Auto` until the first markup tells.
    form: InputForm,
    /// Whether declarations may come. Before that, the input may be a document.
    in_subset: bool,
    /// The input's own declaration, until its form is known.
    xml_declaration: Option<XmlDeclaration>,
    standalone: bool,
    /// Where the DOCTYPE starts, while it is open.
    doctype: Option<Trace>,
    external_subset: Option<Arc<Address>>,
    /// Whether a parameter entity has been referred to between declarations.
    has_references: bool,
    /// An undeclared entity that is fatal unless such a reference is still to come.
    undeclared: Option<Error>,
    /// Whether the DOCTYPE is that of a web page, and has no internal subset.
    is_web_page: bool,
}

impl Prolog {
    pub(super) fn new(form: InputForm) -> Self {
        Self {
            form,
            in_subset: form == InputForm::Subset,
            xml_declaration: None,
            standalone: false,
            doctype: None,
            external_subset: None,
            has_references: false,
            undeclared: None,
            is_web_page: false,
        }
    }

    /// For a document whose XML declaration has been read, and whose external subset may be `given`.
    pub(super) fn at_doctype(standalone: bool, given: Option<Arc<Address>>) -> Self {
        Self { standalone, external_subset: given, ..Self::new(InputForm::Document) }
    }

    #[inline(always)]
    pub(super) fn is_in_subset(&self) -> bool {
        self.in_subset
    }

    #[inline(always)]
    pub(super) fn is_standalone(&self) -> bool {
        self.standalone
    }

    /// Whether `top` is the internal subset itself. All else is *external markup* (section 2.9).
    #[inline]
    pub(super) fn is_internal_subset(&self, top: &Frame) -> bool {
        top.role() == Role::Input && self.form == InputForm::Document
    }

    /// Whether a default in `top` may only use entities that the internal subset declares.
    pub(super) fn needs_internal_declaration(&self, top: &Frame) -> bool {
        self.standalone && self.is_internal_subset(top)
    }

    /// Takes the declaration with which an external entity starts, or the input.
    pub(super) fn take_xml_declaration(
        &mut self,
        declaration: XmlDeclaration,
        notices: &mut Notices,
    ) -> Result<()> {
        if self.in_subset {
            return declaration.judge_for_entity("a DTD file", notices);
        }
        self.xml_declaration = Some(declaration);
        Ok(())
    }

    /// Tells the form of the input from the markup at the mark.
    pub(super) fn first_markup(
        &mut self,
        stack: &mut Stack,
        notices: &mut Notices,
    ) -> Result<FirstMarkup> {
        let top = stack.top();
        let rest = &top.window.text[top.window.mark..];
        let is_declaration =
            matches!(rest.as_bytes(), [b'<', b'!', b'A' | b'E' | b'N' | b'[', ..] | [b'%', ..]);
        Ok(match self.form {
            _ if rest.starts_with("<!DOCTYPE") => {
                self.form = InputForm::Document;
                if let Some(declaration) = self.xml_declaration.take() {
                    self.standalone = declaration.judge_for_document()?;
                }
                FirstMarkup::Doctype
            }
            InputForm::Auto if is_declaration => {
                self.begin_bare_subset(stack, notices)?;
                FirstMarkup::Declaration
            }
            InputForm::Document if is_declaration => {
                return Err(top.at_mark().blame(missing_doctype("a DTD's markup")));
            }
            InputForm::Auto if !may_start_document(rest) => FirstMarkup::Stray(Expected::Markup),
            _ => FirstMarkup::Stray(Expected::Doctype),
        })
    }

    /// Checks that the input may end here, as only a bare subset may.
    pub(super) fn end_of_input(&mut self, stack: &mut Stack, notices: &mut Notices) -> Result<()> {
        match (self.form, self.in_subset) {
            (InputForm::Document, false) => {
                Err(stack.top().at_mark().blame(missing_doctype("the end of the input")))
            }
            (InputForm::Document, true) => {
                Err(self.unclosed_doctype("end its internal subset with `]>`", stack.top()))
            }
            (_, false) => self.begin_bare_subset(stack, notices),
            (_, true) => Ok(()),
        }
    }

    /// Takes the DOCTYPE whose head is the marked text of `top`, and the subset that it names.
    pub(super) fn begin_doctype(&mut self, top: &Frame, external_subset: Option<Address>) {
        self.in_subset = true;
        self.doctype = Some(top.at_mark());
        let head = top.window.marked();
        self.is_web_page = external_subset.as_ref().is_some_and(|ids| {
            let name = chars::word(head["<!DOCTYPE".len()..].trim_start());
            let (public_id, system_id) = (ids.public_id.as_deref(), Some(&*ids.system_id));
            head.ends_with('>') && is_web_page(name, public_id, system_id, top.source())
        });
        self.external_subset = self.external_subset.take().or(external_subset.map(Arc::new));
    }

    /// Has `error` say so if the input is a web page. Advice on loading its DTD would lead nowhere.
    pub(super) fn name_web_page(&self, error: Error) -> Error {
        if !self.is_web_page {
            return error;
        }
        error.with_help(format!("the input is an HTML page, not a DTD: {FETCH_AGAIN}"))
    }

    /// Passes the `S? '>'` that ends the DOCTYPE. Gives the external subset, which is read then.
    pub(super) fn close_doctype(
        &mut self,
        stack: &mut Stack,
    ) -> Result<Poll<Option<ExternalSubset>>> {
        let window = stack.window();
        window.pos = scan::spaces(window.bytes(), window.pos);
        window.mark = window.pos;
        let help = match window.bytes().get(window.pos).copied() {
            Some(b'>') => {
                window.pos += 1;
                return match self.undeclared.take().filter(|_| self.is_self_contained()) {
                    Some(error) => Err(error),
                    None => Ok(Poll::Ready(self.external_subset.clone().zip(self.doctype.take()))),
                };
            }
            Some(b']') => "its internal subset ends with `]>`: remove one `]`",
            Some(_) => "write `>` after the `]` that ends its internal subset",
            None if stack.top().expects_more()? => return Ok(Poll::Pending),
            None => "write `>` after the `]`",
        };
        Err(self.unclosed_doctype(help, stack.top()))
    }

    /// Notes a reference to a parameter entity between declarations.
    pub(super) fn note_reference(&mut self) {
        self.has_references = true;
    }

    /// WFC: Entity Declared, for a reference to `name` in a default. If the default is `standalone`
    /// it is an error now; else it may turn out to be one when the DOCTYPE ends.
    pub(super) fn undeclared_in_default(
        &mut self,
        name: &str,
        standalone: bool,
        at: impl FnOnce() -> Trace,
    ) -> Result<()> {
        let error = || {
            let message =
                format!("the entity `&{};` is not declared before this default", Short(name));
            let error = Error::new(ErrorKind::UndeclaredEntity, message);
            at().blame(error.with_help("declare it above this attribute list"))
        };
        if standalone {
            return Err(error());
        }
        if self.is_self_contained() && self.undeclared.is_none() {
            self.undeclared = Some(error());
        }
        Ok(())
    }

    /// Whether the DTD is, so far, "only an internal DTD subset which contains no parameter entity
    /// references" (WFC: Entity Declared).
    pub(super) fn is_self_contained(&self) -> bool {
        self.form == InputForm::Document && self.external_subset.is_none() && !self.has_references
    }

    fn begin_bare_subset(&mut self, stack: &mut Stack, notices: &mut Notices) -> Result<()> {
        (self.form, self.in_subset) = (InputForm::Subset, true);
        stack.take_input_as_external();
        let declaration = self.xml_declaration.take();
        declaration.map_or(Ok(()), |declaration| self.take_xml_declaration(declaration, notices))
    }

    fn unclosed_doctype(&mut self, help: &str, top: &Frame) -> Error {
        let error = Error::new(ErrorKind::Unclosed, "this DOCTYPE is not closed").with_help(help);
        let noticed = top.at_mark();
        match self.doctype.take() {
            Some(at) => at.blame(error.with_related(noticed.location, "it is still open")),
            None => noticed.blame(error),
        }
    }
}

fn missing_doctype(found: &str) -> Error {
    Error::new(ErrorKind::MissingDoctype, format!("expected a DOCTYPE, found {found}"))
        .with_help("to read bare declarations, use `--as subset` (in Rust, `InputForm::Subset`)")
}

/// Whether `text` starts like a tag, or like a DOCTYPE in any letter case.
fn may_start_document(text: &str) -> bool {
    matches!(text.as_bytes(), [b'<', b'!', b'd' | b'D', ..])
        || text.strip_prefix('<').is_some_and(|tag| {
            chars::name_starts(tag, 0) && !keywords::DECLARATIONS.contains(&chars::word(tag))
        })
}
