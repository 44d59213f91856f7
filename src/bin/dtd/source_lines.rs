//! Reading a file again, to show the line of a message.
//!
//! A file is read onward from the last place that was asked for, and only its last two blocks are
//! kept, so neither its size nor the length of its lines matters to memory.

use std::fs::{self, File};
use std::io::Read;
use std::sync::OnceLock;

use dtdstream::{DecodedText, Location, Options, Source};

use crate::gzip::Unpacked;

/// The bytes of text that are read at a time.
const BLOCK: usize = 64 * 1024;
/// The characters that are given on each side of a place: more than a message shows.
const MARGIN: u64 = 100;
/// The most files that are open at once.
const MOST_FILES: usize = 16;
/// A file is read from its start this many times for places that lie behind, whatever its size.
const FREE_PASSES: u32 = 3;
/// After those, it is read again only while fewer bytes than this have been read in all.
const MOST_BYTES: u64 = 256 << 20;

static DECODING: OnceLock<Options> = OnceLock::new();

/// Has files decoded with the `options` that they are read with.
pub(crate) fn decode_with(options: &Options) {
    DECODING.get_or_init(|| options.clone());
}

/// The text of `source`, if that is a plain file. Reading a pipe again would take its data, or wait.
fn open(source: &Source) -> Option<Box<dyn Read + Send>> {
    let path = source.as_path().filter(|path| fs::metadata(path).is_ok_and(|it| it.is_file()))?;
    let options = DECODING.get().cloned().unwrap_or_default();
    Some(Box::new(DecodedText::new(Unpacked::new(File::open(path).ok()?), &options)))
}

#[derive(Default)]
pub(crate) struct SourceLines {
    /// The one last used comes last.
    files: Vec<(Source, Rereading)>,
}

impl SourceLines {
    /// The part of the line around `location`, and the location's offset in it.
    pub(crate) fn get(&mut self, location: &Location) -> Option<(String, usize)> {
        let source = location.source();
        let known = self.files.iter().position(|(known, _)| known == source);
        let mut file = known.map_or_else(Rereading::default, |at| self.files.remove(at).1);
        let place = LineColumn { line: location.line(), column: location.column() };
        let excerpt = file.excerpt(place, || open(source));
        if self.files.len() == MOST_FILES {
            self.files.remove(0);
        }
        self.files.push((source.clone(), file));
        excerpt
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct LineColumn {
    line: u64,
    column: u64,
}

impl Default for LineColumn {
    fn default() -> Self {
        Self { line: 1, column: 1 }
    }
}

fn starts_character(byte: u8) -> bool {
    !matches!(byte, 0x80..=0xBF)
}

impl LineColumn {
    /// The place after `text`, which starts here.
    fn after(self, text: &[u8]) -> Self {
        let last_line = memchr::memrchr(b'\n', text).map(|at| &text[at + 1..]);
        let width =
            |text: &[u8]| text.iter().filter(|&&byte| starts_character(byte)).count() as u64;
        Self {
            line: self.line + memchr::memchr_iter(b'\n', text).count() as u64,
            column: last_line.map_or_else(|| self.column + width(text), |line| 1 + width(line)),
        }
    }
}

/// One file, and what it has cost.
#[derive(Default)]
struct Rereading {
    /// The latest pass, and how many have been begun.
    pass: Option<Pass>,
    passes: u32,
    bytes_read: u64,
}

impl Rereading {
    /// As [`SourceLines::get`]. `open` gives the text from its start.
    fn excerpt(
        &mut self,
        place: LineColumn,
        open: impl FnOnce() -> Option<Box<dyn Read + Send>>,
    ) -> Option<(String, usize)> {
        let from = LineColumn { column: place.column.saturating_sub(MARGIN).max(1), ..place };
        let to = LineColumn { column: place.column + MARGIN, ..place };
        if self.pass.as_ref().is_none_or(|pass| from < pass.start) {
            if self.passes >= FREE_PASSES && self.bytes_read >= MOST_BYTES {
                return None;
            }
            self.passes += 1;
            self.pass = Some(Pass { unread: Some(open()?), ..Pass::default() });
        }
        let pass = self.pass.as_mut()?;
        while pass.unread.is_some() && pass.end <= to {
            self.bytes_read += pass.advance() as u64;
        }
        let (before, after) = (pass.between(from, place)?, pass.between(place, to)?);
        Some((format!("{before}{after}"), before.len()))
    }
}

/// One reading of a file from its start.
#[derive(Default)]
struct Pass {
    /// `None` once the text has ended, or been stopped by a fault.
    unread: Option<Box<dyn Read + Send>>,
    /// The last two blocks. Either end may cut a character.
    text: Vec<u8>,
    /// Where `text` starts, where its second block starts, and where it ends.
    start: LineColumn,
    middle: LineColumn,
    end: LineColumn,
}

impl Pass {
    /// Reads the next block in place of the older one, and gives its length.
    fn advance(&mut self) -> usize {
        self.text.drain(..self.text.len().saturating_sub(BLOCK));
        let kept = self.text.len();
        let read = self.unread.as_mut().map(|it| it.take(BLOCK as u64).read_to_end(&mut self.text));
        if !matches!(read, Some(Ok(BLOCK))) {
            self.unread = None;
        }
        (self.start, self.middle) = (self.middle, self.end);
        self.end = self.end.after(&self.text[kept..]);
        self.text.len() - kept
    }

    /// The text of one line `from` a place `to` another, or to the end of the line.
    fn between(&self, from: LineColumn, to: LineColumn) -> Option<&str> {
        let (offset, column) = match usize::try_from(from.line - self.start.line).ok()? {
            0 => (0, self.start.column),
            down => (memchr::memchr_iter(b'\n', &self.text).nth(down - 1)? + 1, 1),
        };
        let line = self.text[offset..].split(|&byte| byte == b'\n').next()?;
        let find = |place: LineColumn| {
            let starts = (0..line.len()).filter(|&at| starts_character(line[at]));
            starts.chain([line.len()]).nth(usize::try_from(place.column - column).ok()?)
        };
        str::from_utf8(&line[find(from)?..find(to).unwrap_or(line.len())]).ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Asks for the `places` of `text`, checks each answer, and gives the state that is left.
    fn ask(text: &str, places: impl Iterator<Item = (usize, usize)>) -> Rereading {
        let lines: Vec<Vec<char>> = text.split('\n').map(|line| line.chars().collect()).collect();
        let mut file = Rereading::default();
        for (line, column) in places {
            let place = LineColumn { line: line as u64 + 1, column: column as u64 + 1 };
            let open = || Some(Box::new(std::io::Cursor::new(text.to_owned())) as _);
            let (before, after) = lines[line].split_at(column);
            let before = String::from_iter(&before[column.saturating_sub(MARGIN as usize)..]);
            let after = String::from_iter(after.iter().take(MARGIN as usize));
            assert_eq!(file.excerpt(place, open), Some((format!("{before}{after}"), before.len())));
        }
        file
    }

    #[test]
    fn places_in_rising_order_take_one_pass_even_if_some_step_back() {
        let text: String = (0..50_000).map(|n| format!("<é n='{n}'/>\n")).collect();
        let file = ask(&text, (1..100).flat_map(|n| [(n * 500, 3), (n * 500 - 20, 0)]));
        assert!(file.passes == 1 && file.bytes_read <= text.len() as u64);
    }

    #[test]
    fn one_long_line_is_never_held_whole() {
        let text: String = (0..100_000).map(|n| format!("表{n}")).collect();
        let width = text.chars().count();
        let file = ask(&text, (0..width).step_by(4099).chain([width, 7]).map(|column| (0, column)));
        assert!(file.passes == 2 && file.pass.is_some_and(|pass| pass.text.len() <= 2 * BLOCK));
    }
}
