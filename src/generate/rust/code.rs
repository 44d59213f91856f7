//! Rust source, laid out as `rustfmt` does by default.
//!
//! All of it but comments is ASCII, and identifiers are short. So only the few forms here can need
//! more than one line.

use std::fmt::Display;

/// `max_width`
const WIDEST_LINE: usize = 100;
/// `fn_call_width` and `array_width`
const WIDEST_LIST: usize = 60;
/// `short_array_element_width_threshold`
const WIDEST_SHORT_ITEM: usize = 10;
const INDENT: usize = 4;

pub(super) const READ_PARAMETER: &str = "&mut typed::Input<'_>";
pub(super) const WRITE_PARAMETER: &str = "&mut typed::Output<'_>";

pub(super) struct Code {
    text: String,
    /// In columns.
    indent: usize,
    derives_serde: bool,
}

/// `text` as a string literal.
pub(super) fn literal(text: &str) -> String {
    let escaped = text.chars().map(|c| match c {
        '\'' => c.to_string(),
        _ => c.escape_default().to_string(),
    });
    format!("\"{}\"", escaped.collect::<String>())
}

impl Code {
    pub(super) fn new(derives_serde: bool) -> Self {
        Self { text: String::new(), indent: 0, derives_serde }
    }

    pub(super) fn finish(self) -> String {
        self.text
    }

    pub(super) fn line(&mut self, line: impl Display) {
        let line = line.to_string();
        let indent = if line.is_empty() { 0 } else { self.indent };
        self.text.extend([&" ".repeat(indent), &line, "\n"]);
    }

    /// Writes what `inside` does one level in, between the lines `open` and `close`.
    pub(super) fn indented(&mut self, open: &str, close: &str, inside: impl FnOnce(&mut Self)) {
        self.line(open);
        self.indent += INDENT;
        inside(self);
        self.indent -= INDENT;
        self.line(close);
    }

    pub(super) fn block(&mut self, head: impl Display, inside: impl FnOnce(&mut Self)) {
        self.indented(&format!("{head} {{"), "}", inside);
    }

    /// A block after an empty line.
    pub(super) fn item(&mut self, head: impl Display, inside: impl FnOnce(&mut Self)) {
        self.line("");
        self.block(head, inside);
    }

    pub(super) fn docs(&mut self, markdown: &str) {
        markdown.lines().for_each(|line| self.line(format!("/// {line}").trim_end()));
    }

    /// What a type derives. A program need not use every type, or every type's documentation.
    pub(super) fn derive(&mut self, traits: &str) {
        let serde = if self.derives_serde { ", serde::Serialize, serde::Deserialize" } else { "" };
        self.line(format_args!("#[derive({traits}{serde})]"));
        self.line("#[allow(dead_code, missing_docs)]");
    }

    /// `#[serde(key = "value")]`, if serde is wanted.
    pub(super) fn serde_attribute(&mut self, key: &str, value: &str) {
        if !self.derives_serde {
            return;
        }
        let inside = format!("{key} = {}", literal(value));
        if self.fits(0, "#[serde()]".len() + inside.len()) {
            self.line(format_args!("#[serde({inside})]"));
        } else {
            self.indented("#[serde(", ")]", |code| code.line(inside));
        }
    }

    /// `left right`, with `right` on the next line if it must be.
    pub(super) fn pair(&mut self, left: &str, right: &str) {
        if self.fits(0, left.len() + 1 + right.len()) {
            return self.line(format_args!("{left} {right}"));
        }
        self.line(left);
        self.line(format_args!("{:INDENT$}{right}", ""));
    }

    /// `head(arguments)tail`
    pub(super) fn call(&mut self, head: &str, arguments: &[String], tail: &str) {
        let joined = arguments.join(", ");
        let width = head.len() + joined.len() + "()".len() + tail.len();
        if self.fits(0, width) && (arguments.len() <= 1 || joined.len() <= WIDEST_LIST) {
            return self.line(format_args!("{head}({joined}){tail}"));
        }
        self.list(&format!("{head}("), arguments, &format!("){tail}"));
    }

    /// `name: function(arguments)tail` in a struct literal.
    pub(super) fn field_call(
        &mut self,
        name: &str,
        function: &str,
        arguments: &[String],
        tail: &str,
    ) {
        let head = format!("{name}: {function}");
        if self.fits(0, head.len() + tail.len()) {
            return self.call(&head, arguments, tail);
        }
        self.line(format_args!("{name}:"));
        self.indent += INDENT;
        self.call(function, arguments, tail);
        self.indent -= INDENT;
    }

    /// `receiver.method(arguments)tail`. What stands before the receiver is a part of it.
    pub(super) fn method(
        &mut self,
        receiver: &str,
        method: &str,
        arguments: &[String],
        tail: &str,
    ) {
        let joined = arguments.join(", ");
        let call = format!(".{method}({joined}){tail}");
        // rustfmt keeps more room for a `?` than it takes.
        let tries = usize::from(tail.starts_with('?'));
        let is_short = arguments.len() <= 1 || joined.len() <= WIDEST_LIST;
        if is_short && self.fits(0, receiver.len() + call.len() + 2 * tries) {
            self.line(format_args!("{receiver}{call}"));
        } else if is_short && self.fits(1, call.len() + tries) {
            self.line(receiver);
            self.line(format_args!("{:INDENT$}{call}", ""));
        } else {
            self.list(&format!("{receiver}.{method}("), arguments, &format!("){tail}"));
        }
    }

    /// `pattern => body,` in a `match`.
    pub(super) fn arm(&mut self, pattern: &str, body: &str) {
        let line = format!("{pattern} => {body},");
        if self.fits(0, line.len()) {
            self.line(line);
        } else {
            self.block(format_args!("{pattern} =>"), |code| code.line(body));
        }
    }

    /// `const declaration = value;`
    pub(super) fn constant(&mut self, declaration: &str, value: &str) {
        let (left, right) = (format!("const {declaration} ="), format!("{value};"));
        if self.fits(1, right.len()) {
            self.pair(&left, &right);
        } else {
            self.line(format_args!("{left} {right}"));
        }
    }

    /// `const declaration = &[items];`
    pub(super) fn array(&mut self, declaration: &str, items: &[String]) {
        let (left, joined) = (format!("const {declaration} ="), items.join(", "));
        let right = format!("&[{joined}];");
        if joined.len() <= WIDEST_LIST || (items.len() == 1 && self.fits(1, right.len())) {
            self.pair(&left, &right);
        } else {
            self.list(&format!("{left} &["), items, "];");
        }
    }

    /// `items` between the lines `open` and `close`: short literals fill lines, and others have one
    /// each.
    fn list(&mut self, open: &str, items: &[String], close: &str) {
        let fills = items.iter().all(|it| it.len() <= WIDEST_SHORT_ITEM && it.starts_with('"'));
        self.indented(open, close, |code| {
            let (mut line, mut is_first_line) = (String::new(), true);
            for (index, item) in items.iter().enumerate() {
                // A line keeps one column free, unless it is the only one.
                let spare = usize::from(!is_first_line || index + 1 < items.len());
                let has_room = code.fits(0, line.len() + item.len() + " ,".len() + spare);
                if !(line.is_empty() || (fills && has_room)) {
                    code.line(std::mem::take(&mut line));
                    is_first_line = false;
                }
                line.extend([if line.is_empty() { "" } else { " " }, item, ","]);
            }
            code.line(line);
        });
    }

    /// Whether a line of `width` fits, some `levels` further in.
    fn fits(&self, levels: usize, width: usize) -> bool {
        self.indent + levels * INDENT + width <= WIDEST_LINE
    }
}
