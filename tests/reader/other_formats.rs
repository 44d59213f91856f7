//! A file that is not a DTD is named as what it is.

use dtdstream::{Document, FindingKind, Options, Request, Schema, Source};

use crate::support::{read, read_with, serving};

const HTML_4: &str = "<!DOCTYPE HTML PUBLIC '-//W3C//DTD HTML 4.01//EN' 'strict.dtd'>\n<html>";
const XHTML: &str = "<!DOCTYPE html PUBLIC '-//W3C//DTD XHTML 1.1//EN' 'xhtml11.dtd'>\n<html/>";

#[test]
fn as_the_input_and_as_a_module() {
    let tar = [&b"book/book.dtd"[..], &[0; 244], b"ustar\x0000"].concat();
    let files: &[(&[u8], &str)] = &[
        (b"PK\x03\x04\x14\0\0\0", "zip archive"),
        (&tar, "tar archive"),
        (b"7z\xBC\xAF\x27\x1C\0\x04", "7z archive"),
        (b"Rar!\x1A\x07\x01\0", "RAR archive"),
        (b"BZh91AY&SY\xC1\xC0", "bzip2"),
        (b"\xFD7zXZ\0\0\x04", "xz"),
        (b"\x28\xB5\x2F\xFD\x24", "zstd"),
        (b"\x89PNG\r\n\x1A\n", "PNG image"),
        (b"%PDF-1.7\n%\xE2\xE3\xCF\xD3\n", "PDF"),
        (b"{\\rtf1\\ansi\n\xE9", "RTF"),
        (b"{\n  \"message\": \"Not Found\"\n}", "JSON"),
        (b"version https://git-lfs.github.com/spec/v1\noid sha256:0", "Git LFS"),
        (b"404: Not Found", "error page"),
        (b"<!doctype html>\n<html lang=en>", "HTML page"),
        (b"<!-- saved from url=(0014)about:internet -->\n<HTML><HEAD>", "HTML page"),
        (b"<!DOCTYPE HTML PUBLIC '-//IETF//DTD HTML 2.0//EN'>\n<html>", "HTML page"),
        (b"<h1>Not Found</h1>", "HTML page"),
        (b"<xsd:schema xmlns:xsd='http://www.w3.org/2001/XMLSchema'/>", "an XML Schema"),
        (b"<schema id='a'\n  xmlns='http://www.w3.org/2001/XMLSchema'>", "is an XML Schema"),
        (b"<schema\n xmlns='http://purl.oclc.org/dsdl/schematron'>", "Schematron"),
        (b"<grammar ns=''\n xmlns='http://relaxng.org/ns/structure/1.0'>", "RELAX NG"),
        (b"<element name='a' xmlns='http://relaxng.org/ns/structure/1.0'>", "RELAX NG"),
        (b"# A book.\ndefault namespace = 'urn:a'\nstart = book", "RELAX NG"),
        (b"<xsl:stylesheet version='1.0'>", "XSLT"),
        (b"<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>", "XML catalog"),
    ];
    for &(file, name) in files {
        let module = read_with("<!ENTITY % m SYSTEM 'm'>%m;", &[("m", file)], &Options::new());
        for error in [read(file).error.unwrap(), module.error.unwrap()] {
            assert!(format!("{error:#}").contains(name), "{name}: {error:?}");
        }
    }
}

#[test]
fn what_only_resembles_one_is_not() {
    for document in ["<catalog><book/>", "<grammar xmlns='http://www.w3.org/2001/06/grammar'>"] {
        assert!(read(document).error.unwrap().message().contains("this document has no DOCTYPE"));
    }
    for text in ["PK", "BZh9", "Rar!", "7z", &"x".repeat(300)] {
        let reading =
            read_with("<!ENTITY % m SYSTEM 'm'><!ENTITY e '%m;'>", &[("m", text)], &Options::new());
        assert_eq!(reading.briefs()[1], format!("<!ENTITY e \"{text}\">"));
    }
}

#[test]
fn a_web_page_whose_dtd_fails_to_load_is_named() {
    let is_named = |text: &str, name: &str| {
        let fails = |_: &Request<'_>| Err(std::io::Error::other("the network is off"));
        let options = Options::new().source(Source::from_label(name)).resolver(fails);
        let error = Document::from_reader(text.as_bytes(), options).unwrap_err();
        error.help().is_some_and(|help| help.contains("HTML page"))
    };
    assert!(is_named(HTML_4, "a.html") && is_named(XHTML, "a.dtd") && !is_named(XHTML, "a.html"));
    let sgml = read_with(HTML_4, &[("strict.dtd", "<!ELEMENT P - O ANY>")], &Options::new());
    assert!(sgml.error.unwrap().help().unwrap().contains("HTML page"));
}

#[test]
fn a_check_warns_of_empty_files_and_web_pages() {
    use FindingKind::{EmptyFile, Incomplete, UndeclaredElement, WebPage};
    for (text, expected) in [
        ("", &[EmptyFile][..]),
        ("\u{FEFF} \n", &[EmptyFile]),
        ("<!-- for your own declarations -->", &[]),
        ("<!DOCTYPE a SYSTEM 'empty'>", &[EmptyFile, UndeclaredElement]),
        ("<!ENTITY % m SYSTEM 'empty'>%m;%m;", &[EmptyFile]),
        ("<!ENTITY % m ''>%m;", &[]),
        ("<!DOCTYPE html>\n<html>", &[WebPage]),
        ("<!DOCTYPE html SYSTEM 'about:legacy-compat'>", &[WebPage]),
        (HTML_4, &[WebPage]),
        (XHTML, &[Incomplete]),
        ("<!DOCTYPE html [<!ELEMENT html ANY>]>", &[]),
    ] {
        let options = serving(Options::new(), &[("empty", "")], usize::MAX);
        let findings =
            Schema::new(&Document::from_reader(text.as_bytes(), options).unwrap()).check();
        assert!(findings.iter().all(|finding| finding.location().is_some()));
        assert_eq!(Vec::from_iter(findings.iter().map(|it| it.kind())), expected, "{text}");
    }
    assert_eq!(Schema::new(&Document::new()).check(), []);
}
