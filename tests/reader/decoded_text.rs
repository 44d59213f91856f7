//! The text of a stream, as the reader decodes it.

use std::io::{self, Read};

use dtdstream::{DecodedText, Error, ErrorKind, Options};

use crate::support::Chunked;

/// The text and the error, which must not depend on the size of reads on either side.
fn decode(bytes: &[u8], options: &Options) -> (String, Option<ErrorKind>) {
    let results = [(usize::MAX, 1 << 16), (1, 1 << 16), (3, 1), (4096, 7)].map(|(given, taken)| {
        let mut decoded = DecodedText::new(Chunked::new(bytes, given), options);
        let (mut text, mut buffer) = (Vec::new(), vec![0; taken]);
        let error = loop {
            match decoded.read(&mut buffer) {
                Ok(0) => break None,
                Ok(length) => text.extend(&buffer[..length]),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => break Some(Error::from(error).kind()),
            }
        };
        (String::from_utf8(text).unwrap(), error)
    });
    assert!(results.iter().all(|result| *result == results[0]), "{results:?}");
    results[0].clone()
}

#[test]
fn the_encoding_is_chosen_as_the_reader_chooses_it() {
    let wide: Vec<u8> = "\u{FEFF}<a>é\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let windows = Options::new().encoding("windows-1252".parse().unwrap());
    for (bytes, options, text) in [
        (&b""[..], &Options::new(), ""),
        (b"\xEF\xBB\xBF\n a\rb\r\n\xC3\xA9", &windows, "\n a\nb\né"),
        (&wide, &Options::new(), "<a>é\n"),
        (b"\x93a\x94", &windows, "“a”"),
        (b"<?xml encoding='Shift_JIS'?>\x95\x5C", &windows, "<?xml encoding='Shift_JIS'?>表"),
        (
            b" <?xml encoding='latin1'?>\xE9",
            &Options::new().lenient(true),
            " <?xml encoding='latin1'?>é",
        ),
    ] {
        assert_eq!(decode(bytes, options), (text.to_owned(), None));
    }
}

#[test]
fn a_long_text_comes_whole() {
    let text = "<é>\n".repeat(20_000);
    assert_eq!(decode(text.as_bytes(), &Options::new()), (text, None));
}

#[test]
fn a_fault_comes_after_the_text_before_it() {
    assert_eq!(decode(b"ab\xFFc", &Options::new()), ("ab".into(), Some(ErrorKind::Encoding)));
    assert_eq!(
        decode(b"<a>\x01", &Options::new()),
        ("<a>".into(), Some(ErrorKind::IllegalCharacter))
    );
    assert_eq!(decode(b"<?xml encoding='x'?>", &Options::new()).1, Some(ErrorKind::Encoding));
}
