//! Events as lines of JSON, written directly.
//!
//! The bytes are those that the library's `Serialize` gives through `serde_json`, and a test holds
//! them to that. Here keys are constants, names are known to need no escapes, and other text is
//! searched a block at a time, which together is several times as fast.

use std::fmt::Display;
use std::io::Write;

use dtdstream::{AttributeDef, AttributeDefault, AttributeType, Event, Location, Source};
use wide::u8x16;

const BLOCK: usize = 32;

#[derive(Default)]
pub(crate) struct JsonEvents {
    /// The source of the last event, and all that is written for it from `source` to `line`.
    source: Option<(Source, Vec<u8>)>,
}

impl JsonEvents {
    /// Appends the line for `event` to `out`.
    #[inline]
    pub(crate) fn push(&mut self, event: &Event<'_>, out: &mut Vec<u8>) {
        let mut line = Line(out);
        macro_rules! head {
            ($name:literal, $it:expr) => {{
                line.raw(concat!("{\"event\":\"", $name, "\""));
                self.place($it.location(), &mut line)
            }};
        }
        match event {
            Event::Comment(it) => _ = head!("comment", it).raw(",\"text\":").string(it.text()),
            Event::Element(it) => {
                head!("element", it).raw(",\"name\":\"").raw(it.name());
                line.raw("\",\"content\":\"").shown(it.content()).raw("\"");
            }
            Event::Attlist(it) => {
                head!("attlist", it)
                    .raw(",\"element\":\"")
                    .raw(it.element())
                    .raw("\",\"attributes\":[");
                it.attributes().for_each(|definition| line.attribute(definition));
                line.0.pop_if(|last| *last == b',');
                line.raw("]");
            }
            Event::Entity(it) => {
                head!("entity", it).raw(",\"name\":\"").raw(it.name());
                match it.is_parameter() {
                    true => line.raw("\",\"parameter\":true,\"value\":"),
                    false => line.raw("\",\"parameter\":false,\"value\":"),
                };
                match it.replacement_text() {
                    Some(text) => line
                        .string(text)
                        .raw(",\"public_id\":null,\"system_id\":null,\"notation\":null"),
                    None => {
                        line.raw("null,\"public_id\":").optional(it.public_id());
                        line.raw(",\"system_id\":").optional(it.system_id());
                        line.raw(",\"notation\":").optional(it.notation())
                    }
                };
            }
            Event::ConditionalStart(it) => {
                match (head!("conditional_start", it).raw(",\"keyword\":"), it.keyword()) {
                    (line, Some(keyword)) => line.raw("\"").shown(keyword).raw("\""),
                    (line, None) => line.raw("null"),
                };
                line.raw(",\"reference\":").optional(it.reference());
            }
            Event::ConditionalEnd(it) => _ = head!("conditional_end", it),
            Event::Ignored(it) => _ = head!("ignored", it).raw(",\"text\":").string(it.text()),
            // The others are rare. Writing to memory cannot fail.
            _ => return crate::output::json_line(out, event).unwrap_or_default(),
        }
        line.raw("}\n");
    }

    #[inline]
    fn place<'l, 'o>(
        &mut self,
        location: Option<Location>,
        line: &'l mut Line<'o>,
    ) -> &'l mut Line<'o> {
        let Some(location) = location else { return line };
        self.source.take_if(|(source, _)| source != location.source());
        let (_, written) = self.source.get_or_insert_with(|| {
            let mut written = Vec::new();
            Line(&mut written)
                .raw(",\"source\":")
                .string(location.source().as_str())
                .raw(",\"line\":");
            (location.source().clone(), written)
        });
        line.0.extend_from_slice(written);
        line.number(location.line()).raw(",\"column\":").number(location.column())
    }
}

struct Line<'a>(&'a mut Vec<u8>);

impl Line<'_> {
    /// Appends JSON, or text that needs no escapes, such as a name.
    #[inline(always)]
    fn raw(&mut self, text: &str) -> &mut Self {
        self.0.extend_from_slice(text.as_bytes());
        self
    }

    /// The same for something that displays so.
    fn shown(&mut self, value: impl Display) -> &mut Self {
        // Writing to memory cannot fail.
        _ = write!(self.0, "{value}");
        self
    }

    #[inline(always)]
    fn number(&mut self, number: u64) -> &mut Self {
        // Most columns have one digit.
        if number < 10 {
            self.0.push(b'0' + number as u8);
            return self;
        }
        self.raw(itoa::Buffer::new().format(number))
    }

    #[inline(always)]
    fn optional(&mut self, text: Option<&str>) -> &mut Self {
        match text {
            Some(text) => self.string(text),
            None => self.raw("null"),
        }
    }

    /// Appends a definition and a comma.
    #[inline(always)]
    fn attribute(&mut self, definition: AttributeDef<'_>) {
        self.raw("{\"name\":\"").raw(definition.name());
        match definition.attribute_type() {
            AttributeType::Cdata => _ = self.raw("\",\"type\":\"CDATA\",\"values\":null"),
            AttributeType::Enumeration => {
                self.raw("\",\"type\":\"ENUMERATION\"").values(definition)
            }
            AttributeType::Notation => self.raw("\",\"type\":\"NOTATION\"").values(definition),
            kind => _ = self.raw("\",\"type\":\"").shown(kind).raw("\",\"values\":null"),
        }
        match definition.default() {
            AttributeDefault::Implied => self.raw(",\"default\":\"IMPLIED\",\"value\":null},"),
            AttributeDefault::Required => self.raw(",\"default\":\"REQUIRED\",\"value\":null},"),
            AttributeDefault::Fixed(value) => {
                self.raw(",\"default\":\"FIXED\",\"value\":").string(value).raw("},")
            }
            AttributeDefault::Value(value) => {
                self.raw(",\"default\":\"VALUE\",\"value\":").string(value).raw("},")
            }
        };
    }

    /// Appends the listed values, of which there is at least one.
    fn values(&mut self, definition: AttributeDef<'_>) {
        self.raw(",\"values\":[\"");
        definition.values().for_each(|value| _ = self.raw(value).raw("\",\""));
        self.0.truncate(self.0.len() - ",\"".len());
        self.raw("]");
    }

    /// Appends `text` in quotes. Each block is copied whole, and cut back to its first escape.
    fn string(&mut self, text: &str) -> &mut Self {
        let mut rest = text.as_bytes();
        self.0.push(b'"');
        while let Some(block) = rest.first_chunk::<BLOCK>() {
            let (plain, start) = (plain_length(block), self.0.len());
            self.0.extend_from_slice(block);
            rest = &rest[plain..];
            if plain < BLOCK {
                self.0.truncate(start + plain);
                self.escape(block[plain]);
                rest = &rest[1..];
            }
        }
        // The last block overlaps what has been written, and mostly shows that the rest is plain.
        let is_plain = text.as_bytes().last_chunk().map_or_else(
            || !rest.iter().any(|&it| needs_escape(it)),
            |it| plain_length(it) == BLOCK,
        );
        if is_plain {
            self.0.extend_from_slice(rest);
        } else {
            for run in rest.split_inclusive(|&byte| needs_escape(byte)) {
                self.0.extend_from_slice(run);
                if let Some(byte) = self.0.pop_if(|last| needs_escape(*last)) {
                    self.escape(byte);
                }
            }
        }
        self.raw("\"")
    }

    #[inline(always)]
    fn escape(&mut self, byte: u8) {
        match byte {
            b'\n' => self.raw("\\n"),
            b'"' => self.raw("\\\""),
            b'\t' => self.raw("\\t"),
            b'\\' => self.raw("\\\\"),
            b'\r' => self.raw("\\r"),
            // Only a file's name can hold these.
            0x08 => self.raw("\\b"),
            0x0C => self.raw("\\f"),
            _ => self.shown(format_args!("\\u{byte:04x}")),
        };
    }
}

#[inline(always)]
fn needs_escape(byte: u8) -> bool {
    byte < b' ' || byte == b'"' || byte == b'\\'
}

/// How many bytes at the start of `block` need no escape.
#[inline(always)]
fn plain_length(block: &[u8; BLOCK]) -> usize {
    let (halves, _) = block.as_chunks::<{ BLOCK / 2 }>();
    let mask = |half: usize| {
        let (bytes, splat) = (u8x16::from(halves[half]), u8x16::splat);
        let is_control = bytes.min(splat(0x1F)).simd_eq(bytes);
        (is_control | bytes.simd_eq(splat(b'"')) | bytes.simd_eq(splat(b'\\'))).to_bitmask()
    };
    (mask(0) | mask(1) << (BLOCK / 2)).trailing_zeros() as usize
}

#[cfg(test)]
mod tests {
    use dtdstream::{Options, Reader};

    use super::*;

    #[test]
    fn the_bytes_are_those_of_serde() {
        let mut text = String::from(
            "<!ENTITY % on 'IGNORE'><![%on;[\"]]><![INCLUDE[]]><![%u;[]]><?p?><!ELEMENT é (a, (b | c)*)>
            <!ATTLIST a><!ATTLIST a b (x | y) #FIXED 'x' c ID #REQUIRED d CDATA '\"\\&#9;&#13;' e NOTATION (n) #IMPLIED>
            <!ENTITY i PUBLIC 'p' '\\' NDATA n><!ENTITY % m SYSTEM ''><!NOTATION n SYSTEM 's'>",
        );
        for (before, after) in
            (0..70).flat_map(|before| [0, 1, 31, 32].map(|after| (before, after)))
        {
            let (before, after) = ("x".repeat(before), "é".repeat(after));
            text += &format!("<!--{before}{after}--><!ENTITY e '{before}\n\"{after}\\'>");
        }
        let options = Options::new().source(Source::from_label("a\u{1}\u{8}\u{C}\u{7F}\"b"));
        let (mut reader, mut writer) =
            (Reader::from_text_with_options(&text, options), JsonEvents::default());
        while let Some(event) = reader.next_event().unwrap() {
            let mut line = Vec::new();
            writer.push(&event, &mut line);
            assert_eq!(
                String::from_utf8(line).unwrap(),
                serde_json::to_string(&event).unwrap() + "\n"
            );
        }
    }
}
