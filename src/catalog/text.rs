//! A whole file as text, decoded as an entity is.

use quick_xml::events::Event as Markup;

use crate::error::Error;
use crate::input::hints::Hints;
use crate::input::supply::Supply;
use crate::input::window::Window;

/// The text of `bytes` as far as it can be decoded, and what stopped it short.
pub(super) fn decode(bytes: &[u8]) -> (Window, Option<Error>) {
    let hints = Hints { transport: None, fallback: None, lenient: false };
    let mut window = Window::on_stream(String::new(), hints);
    window.feed(bytes);
    let declared = match quick_xml::Reader::from_str(&window.text).read_event() {
        Ok(Markup::Decl(decl)) => decl.encoding().and_then(Result::ok).map(String::from),
        _ => None,
    };
    if !matches!(window.supply(), Supply::Broken(_)) {
        window.feed(&[]);
    }
    let fault = window.settle(declared.as_deref()).err().or_else(|| match window.supply() {
        Supply::Broken(fault) => Some(fault.into_error()),
        _ => None,
    });
    (window, fault)
}
