//! Writing indented XML.

use std::io;

use crate::xml::escape::{write_text, write_value};

/// An XML text that is being written, with two spaces for each level.
pub(super) struct XmlWriter {
    text: String,
    /// The names of the open elements, innermost last.
    open: Vec<&'static str>,
    /// Whether the last start tag still lacks its `>`.
    is_in_tag: bool,
}

impl XmlWriter {
    /// Starts on the content of a root element. Its tag is given [last](Self::finish), when the
    /// namespaces that it must declare are known.
    pub(super) fn new() -> Self {
        Self { text: String::new(), open: Vec::new(), is_in_tag: false }
    }

    pub(super) fn start(&mut self, name: &'static str, attributes: &[(&str, &str)]) {
        if std::mem::replace(&mut self.is_in_tag, true) {
            self.text.push_str(">\n");
        }
        self.indent();
        self.text.extend(["<", name]);
        for (name, value) in attributes {
            push_attribute(&mut self.text, " ", name, value);
        }
        self.open.push(name);
    }

    pub(super) fn end(&mut self) {
        let Some(name) = self.open.pop() else { return };
        if std::mem::take(&mut self.is_in_tag) {
            return self.text.push_str("/>\n");
        }
        self.indent();
        self.text.extend(["</", name, ">\n"]);
    }

    pub(super) fn empty(&mut self, name: &'static str, attributes: &[(&str, &str)]) {
        self.start(name, attributes);
        self.end();
    }

    /// An element that holds exactly `text`.
    pub(super) fn leaf(&mut self, name: &'static str, attributes: &[(&str, &str)], text: &str) {
        self.start(name, attributes);
        self.text.push('>');
        push_escaped(&mut self.text, text, write_text);
        self.text.extend(["</", name, ">\n"]);
        self.open.pop();
        self.is_in_tag = false;
    }

    /// An element that holds prose, which is indented if it has several lines.
    pub(super) fn prose(&mut self, name: &'static str, text: &str) {
        if !text.contains('\n') {
            return self.leaf(name, &[], text);
        }
        self.start(name, &[]);
        self.text.push_str(">\n");
        self.is_in_tag = false;
        for line in text.lines().map(str::trim_end) {
            if !line.is_empty() {
                self.indent();
            }
            push_escaped(&mut self.text, line, write_text);
            self.text.push('\n');
        }
        self.end();
    }

    /// A blank line between two children of the root.
    pub(super) fn gap(&mut self) {
        self.text.push('\n');
    }

    /// Adds the children of the root that `other` has.
    pub(super) fn append(&mut self, other: &Self) {
        self.text.push_str(&other.text);
    }

    /// The whole document. Each attribute of its `root` has a line.
    pub(super) fn finish(self, root: &str, attributes: &[(String, &str)]) -> String {
        let mut text = format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<{root}");
        let next_line = format!("\n{}", " ".repeat("< ".len() + root.len()));
        for (index, (name, value)) in attributes.iter().enumerate() {
            push_attribute(&mut text, if index == 0 { " " } else { &next_line }, name, value);
        }
        text.extend([">\n", &self.text, "</", root, ">\n"]);
        text
    }

    fn indent(&mut self) {
        self.text.extend(std::iter::repeat_n("  ", self.open.len() + 1));
    }
}

fn push_attribute(out: &mut String, before: &str, name: &str, value: &str) {
    out.extend([before, name, "=\""]);
    push_escaped(out, value, write_value);
    out.push('"');
}

fn push_escaped(out: &mut String, text: &str, write: fn(&mut Vec<u8>, &str) -> io::Result<()>) {
    let mut escaped = Vec::new();
    // Writing to memory cannot fail.
    let _ = write(&mut escaped, text);
    out.push_str(&String::from_utf8_lossy(&escaped));
}
