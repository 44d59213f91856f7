//! Documents that are not well-formed: the place, the words and the help.

use dtdstream::Options;

use super::{read, read_with};

#[test]
fn each_mistake_is_named_at_its_place() {
    let many: String = (0..20).map(|n| format!(" a{n}=''")).collect();
    for (text, column, words) in [
        ("", 1, "empty"),
        ("<!-- -->", 9, "no root element"),
        ("<a><b></a>", 7, "`<b>` is at main:1:4"),
        ("<a><b>c<b></a>", 11, "may be meant as `</b>`"),
        ("<a><b/></b></a>", 8, "remove this"),
        ("<a>AT&T</a>", 6, "write `&amp;`"),
        ("<a></A>", 4, "letter case"),
        ("<a></a b>", 8, "only the element's name"),
        ("<a></ a>", 6, "just after `</`"),
        ("</a>", 1, "ends no element"),
        ("<a><b>cut", 4, "ends inside the element `b`"),
        ("<a b='c", 1, "not closed"),
        ("<a/", 1, "not closed"),
        ("<a><", 4, "not closed"),
        ("<a <b/>", 1, "before the next one starts"),
        ("<a/><b/>", 5, "second root"),
        ("<a/>b", 5, "after the root"),
        ("x<?xml version='1.0'?><a/>", 1, "before the XML declaration"),
        (" <?xml version='1.0'?><a/>", 2, "before `<?xml`"),
        ("<?xml encoding='UTF-8'?><a/>", 1, "version"),
        ("<a>b & c</a>", 6, "&amp;"),
        ("<a b='c&d'/>", 8, "&amp;"),
        ("<a>b < c</a>", 6, "&lt;"),
        ("<a b='<'/>", 7, "&lt;"),
        ("<a>&nbsp;</a>", 4, "&#160;"),
        ("<a b='&own;'/>", 7, "<!ENTITY own"),
        ("<a>&#0;</a>", 4, "not allowed"),
        ("<a>\u{1}</a>", 4, "U+0001"),
        ("<a>]]></a>", 4, "]]&gt;"),
        ("<a><![CDATA[b</a>", 4, "CDATA section is not closed"),
        ("<![CDATA[b]]><a/>", 1, "outside the root"),
        ("<a><!-- -- --></a>", 9, "`--`"),
        ("<1a/>", 2, "must start with a letter"),
        ("<a b=c/>", 6, "`\"c\"`"),
        ("<a b=“c”/>", 6, "straight quotes"),
        ("<a b/>", 4, "has no value"),
        ("<a b='1'c='2'/>", 9, "between attributes"),
        ("<a b='it's'/>", 10, "&apos;"),
        ("<a b='1' b='2'/>", 10, "first given at main:1:4"),
        (&format!("<a b=''{many} b=''/>"), 139, "duplicate attribute `b`"),
        ("<!DOCTYPE a [<!ATTLIST a b ID #IMPLIED>]><a b='' b=''/>", 50, "duplicate"),
        ("<a/><!DOCTYPE a>", 5, "DOCTYPE cannot stand here"),
        ("<!doctype html><html/>", 1, "HTML"),
        ("<!ELEMENT a ANY>", 1, "dtd check"),
    ] {
        let error = read(text).error.unwrap_or_else(|| panic!("{text} was accepted"));
        assert!(
            error.location().unwrap().column() == column && format!("{error:#}").contains(words),
            "{text}: {error:#}"
        );
    }
}

#[test]
fn entities_keep_their_nesting_rules() {
    let files = [
        ("open", "<b>"),
        ("later", "<?xml version='1.1' encoding='UTF-8'?>"),
        ("bare", "<?xml version='1.0'?>"),
        ("d", "<!ENTITY e 'x'>"),
    ];
    for (declaration, content, words) in [
        ("'<b>'", "<a>&e;</b></a>", "`&e;` ends inside the element `b`"),
        ("'</a>'", "<a>&e;", "starts outside this entity"),
        ("'<b'", "<a>&e;/></a>", "not closed before the end of `&e;`"),
        ("'&#38;'", "<a>&e;amp;</a>", "bare `&`"),
        ("']]>'", "<a>&e;</a>", "`]]>`"),
        ("'<b/>&e;'", "<a>&e;</a>", "refers to itself"),
        ("'&e;'", "<a b='&e;'/>", "refers to itself"),
        ("'<'", "<a b='&e;'/>", "cannot hold `<`"),
        ("'x'", "&e;<a/>", "before the root"),
        ("SYSTEM 'open'", "<a>&e;</b></a>", "open:1:1: the file ends inside"),
        ("SYSTEM 'open'", "<a b='&e;'/>", "external entity"),
        ("SYSTEM 'later'", "<a>&e;</a>", "later version"),
        ("SYSTEM 'bare'", "<a>&e;</a>", "must give its encoding"),
        ("SYSTEM 'open' NDATA n", "<a>&e;</a>", "unparsed entity"),
    ] {
        let text = format!("<!DOCTYPE a [<!ENTITY e {declaration}>]>{content}");
        let error = read_with(&text, &files, &Options::new())
            .error
            .unwrap_or_else(|| panic!("{text} was accepted"));
        assert!(format!("{error:#}").contains(words), "{text}: {error:#}");
    }
    let standalone = "<?xml version='1.0' standalone='yes'?><!DOCTYPE a SYSTEM 'd'><a>&e;</a>";
    assert!(
        read_with(standalone, &files, &Options::new())
            .error
            .unwrap()
            .message()
            .contains("standalone")
    );
}

#[test]
fn a_start_tag_is_still_placed_when_the_window_has_moved_on() {
    let text = format!("<a>\n  <b>{}</c>", "<i>é</i>\n".repeat(10_000));
    let error = read(text).error.unwrap();
    assert_eq!(
        (error.location().unwrap().line(), error.related().unwrap().0.to_string()),
        (10_002, "main:2:3".into())
    );
}
