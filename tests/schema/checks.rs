//! What `check` finds, and what it leaves alone.

use dtdstream::{
    Document, DocumentBuilder, FileResolver, Finding, FindingKind, Options, Reader, Schema,
    Severity,
};

use super::{kinds, read, read_with};
use crate::support;

/// Line 1 of each case.
const HEAD: &str = "<!ELEMENT a ANY><!ELEMENT e EMPTY><!NOTATION png SYSTEM 'p'>\
                    <!ATTLIST a id ID #IMPLIED as NOTATION (png) #IMPLIED n (x|y) 'x'>\n";

#[track_caller]
fn only_finding(text: &str) -> Finding {
    let mut findings = Schema::new(&read(&format!("{HEAD}{text}"))).check();
    assert_eq!(findings.len(), 1, "{text}: {findings:#?}");
    findings.remove(0)
}

#[test]
fn each_broken_constraint_is_one_error_with_its_places() {
    for (text, name, has_earlier) in [
        ("<!ELEMENT a ANY>", "duplicate-element", true),
        ("<!ELEMENT p (#PCDATA|a|e|a|a)*>", "duplicate-mixed-name", false),
        ("<!ELEMENT p (a?, a)>", "nondeterministic-model", false),
        ("<!ATTLIST a t (x|y|x) #IMPLIED>", "duplicate-token", false),
        ("<!ELEMENT p ANY><!ATTLIST p t NOTATION (png|png) #IMPLIED>", "duplicate-token", false),
        ("<!ATTLIST a key ID #IMPLIED>", "multiple-id-attributes", true),
        ("<!ATTLIST e id ID 'x'>", "id-with-default", false),
        ("<!ATTLIST e id ID #FIXED 'x'>", "id-with-default", false),
        ("<!ATTLIST a t NOTATION (png) #IMPLIED>", "multiple-notation-attributes", true),
        ("<!ATTLIST e t NOTATION (png) #IMPLIED>", "notation-on-empty-element", true),
        ("<!ATTLIST e t IDREF '1'>", "invalid-default", false),
        ("<!ATTLIST e t ENTITIES ''>", "invalid-default", false),
        ("<!ATTLIST e t NMTOKEN #FIXED 'a b'>", "invalid-default", false),
        ("<!ATTLIST e t NMTOKENS 'a&#9;b'>", "invalid-default", false),
        ("<!ATTLIST e t (x|y) 'z'>", "invalid-default", false),
        ("<!ATTLIST e xml:space CDATA #IMPLIED>", "invalid-xml-space", false),
        ("<!ATTLIST e xml:space (default|keep) #IMPLIED>", "invalid-xml-space", false),
        ("<!NOTATION png SYSTEM 'p'>", "duplicate-notation", true),
        ("<!ENTITY i SYSTEM 'i' NDATA gif>", "undeclared-notation", false),
        (
            "<!ELEMENT p ANY><!ATTLIST p t NOTATION (png|gif) #IMPLIED>",
            "undeclared-notation",
            false,
        ),
        ("%lost;", "undeclared-entity", false),
        ("%lost;<!ATTLIST a %lost;><!ELEMENT p (%lost;)>%lost;", "undeclared-entity", false),
        (
            "<!ATTLIST e t CDATA '&lost;&lost;'><!ATTLIST a t CDATA '&lost;'>",
            "undeclared-entity",
            false,
        ),
        (
            "<!ENTITY i SYSTEM 'i' NDATA gif><!ENTITY j SYSTEM 'j' NDATA gif>",
            "undeclared-notation",
            false,
        ),
        ("<!ELEMENT p (%lost;)><!ELEMENT q (p)>", "undeclared-entity", false),
        ("<!ATTLIST e t CDATA '&lost;'>", "undeclared-entity", false),
        ("<!ENTITY % m '(a'><!ELEMENT p %m;)>", "improper-group-nesting", false),
        ("<!ENTITY % m 'ANY>'><!ELEMENT p %m;", "improper-declaration-nesting", false),
        ("<!ENTITY % m 'INCLUDE['><![%m; ]]>", "improper-section-nesting", false),
    ] {
        let finding = only_finding(text);
        assert_eq!((finding.kind().name(), finding.severity()), (name, Severity::Error), "{text}");
        assert_eq!(finding.location().unwrap().line(), 2, "{text}");
        assert_eq!(finding.related().map(|it| it.0.line()), has_earlier.then_some(1), "{text}");
    }
}

#[test]
fn each_likely_mistake_is_one_warning() {
    for (text, name) in [
        ("<!ELEMENT p (lost, lost)><!ELEMENT q (lost)>", "undeclared-element"),
        ("<!ATTLIST lost x CDATA #IMPLIED><!ATTLIST lost>", "attlist-without-element"),
        ("<!ATTLIST a n (x|y) 'y'>", "conflicting-attribute"),
        ("<!ATTLIST a n (x|z) 'x'>", "conflicting-attribute"),
        // It does not bind, so it is not a second ID.
        ("<!ATTLIST a n ID #IMPLIED>", "conflicting-attribute"),
        ("<!ATTLIST e t CDATA #IMPLIED t NOTATION (png) #IMPLIED>", "conflicting-attribute"),
        ("<!ELEMENT p (e, p+)>", "unsatisfiable-element"),
        ("<!ENTITY lt '&#60;'>", "invalid-predefined-entity"),
        ("<!ENTITY amp '&#38;'>", "invalid-predefined-entity"),
        ("<!ENTITY gt '&#38;#60;'>", "invalid-predefined-entity"),
        ("<!ENTITY quot '&#38;#34; '>", "invalid-predefined-entity"),
        ("<!ENTITY apos SYSTEM 'apos'>", "invalid-predefined-entity"),
        ("<!ENTITY c SYSTEM 'c.xml#top'>", "fragment-in-system-id"),
        ("<!ENTITY % c PUBLIC 'p' 'c.mod#'>", "fragment-in-system-id"),
        ("<!ENTITY c '&u;&u;'><!ENTITY u SYSTEM 'u' NDATA png>", "unparsed-entity-reference"),
        ("<!ENTITY % m SYSTEM 'absent'>%m;%m;", "incomplete"),
    ] {
        let finding = only_finding(text);
        assert_eq!(
            (finding.kind().name(), finding.severity()),
            (name, Severity::Warning),
            "{text}"
        );
    }
}

#[test]
fn what_the_standard_allows_is_no_finding() {
    for text in [
        "<!ENTITY x 'one'><!ENTITY x 'two'><!ENTITY % y ''><!ENTITY % y 'two'>",
        "<!ATTLIST a id ID #IMPLIED n ( y | x ) 'x'>",
        "<!ATTLIST e r IDREF 'nowhere' u ENTITY 'nothing' t NMTOKENS ' 1  2 '>",
        "<!ATTLIST e xml:space (preserve) #FIXED 'preserve'>",
        "<!ENTITY i SYSTEM 'i' NDATA gif><!NOTATION gif SYSTEM 'g'>",
        "<!ENTITY unused '&lost;'>",
        "<!ENTITY lt '&#38;#60;'><!ENTITY amp '&#38;#x26;'><!ENTITY gt '>'><!ENTITY % lt ''>",
        "<!ENTITY apos '&#39;'><!ENTITY quot '&#38;#34;'><!ENTITY c SYSTEM 'c%23.xml'>",
        "<!ENTITY u 'parsed'><!ENTITY u SYSTEM 'u' NDATA png><!ENTITY c '&u;'>",
        "<!ELEMENT p ((a, e)+, p?, e?)><!ELEMENT q ((a*)*)><!ELEMENT r (r | e)>",
        "<![IGNORE[<!ELEMENT a EMPTY>]]>",
    ] {
        assert_eq!(kinds(&read(&format!("{HEAD}{text}"))), [""; 0], "{text}");
    }
    let options = Options::new().resolver(FileResolver::new());
    assert_eq!(
        kinds(&Document::from_path(support::sample("shelf.xml"), options).unwrap()),
        [""; 0]
    );
}

#[test]
fn a_message_says_what_is_wrong_and_how_to_mend_it() {
    for (text, said) in [
        ("<!ELEMENT p (a | a)>", "at the start, `a` could match its 1st or its 2nd mention"),
        ("<!ELEMENT p (a, (e, e)?, e, a*, a)>", "after `a`, `e` could match its 1st or its 3rd"),
        ("<!ELEMENT title ANY><!ELEMENT p (titel)>", "did you mean `title`?"),
        ("<!ELEMENT title ANY><!ATTLIST Title>", "did you mean `title`?"),
        ("<!ENTITY i SYSTEM 'i' NDATA pgn>", "did you mean `png`?"),
        ("<!ENTITY % inline ''>%inlin;", "did you mean `inline`?"),
        ("%late;<!ENTITY % late ''>", "move its declaration"),
        ("<!ATTLIST e t (x|y) 'z'>", "x | y"),
        ("<!ATTLIST e t NMTOKEN '&#x9B;'>", "\"<U+009B>\""),
        ("<!ELEMENT data ANY><!ELEMENT p (CDATA)>", "write `#PCDATA`"),
        ("<!ELEMENT p (pcdata | e)*>", "write `#PCDATA`"),
        ("<!ELEMENT p (EMPTY)>", "without parentheses"),
        ("<!ENTITY lt '<'>", "<!ENTITY lt \"&#38;#60;\">"),
        ("<!ELEMENT p (e, p)>", "it always needs `p`"),
    ] {
        let finding = only_finding(text);
        let all = format!("{finding} {}", finding.help().unwrap());
        assert!(all.contains(said), "{text}: {all}");
    }
}

#[test]
fn a_declaration_that_does_not_bind_is_still_checked_in_itself() {
    let text = "<!ELEMENT a (e|e)><!ATTLIST a n (x|x) 'z'>";
    let expected = "duplicate-element nondeterministic-model duplicate-token invalid-default conflicting-attribute";
    assert_eq!(kinds(&read(&format!("{HEAD}{text}"))).join(" "), expected);
}

#[test]
fn nothing_is_undeclared_that_an_unread_part_could_declare() {
    let uses = "<!ELEMENT p (q)><!ATTLIST r><!ENTITY i SYSTEM 'i' NDATA gif>";
    let all = "undeclared-element attlist-without-element undeclared-notation";
    let module = "<!ENTITY % m SYSTEM 'absent'>%m;";
    for (text, expand, expected) in [
        (uses.to_owned(), true, all.to_owned()),
        (format!("%one;%two;{uses}"), true, format!("undeclared-entity undeclared-entity {all}")),
        (format!("{module}%later;{uses}"), true, "incomplete".into()),
        (format!("%earlier;{module}"), true, "undeclared-entity incomplete".into()),
        (format!("{module}{uses}{uses}"), true, "incomplete duplicate-element".into()),
        (format!("<!DOCTYPE top SYSTEM 'absent' [{uses}]>"), true, "incomplete".into()),
        ("<!DOCTYPE top SYSTEM 'a#b'>".into(), true, "incomplete fragment-in-system-id".into()),
        (
            "%one;<!ATTLIST a b CDATA '&one;'>".into(),
            true,
            "undeclared-entity undeclared-entity".into(),
        ),
        ("<!DOCTYPE top []>".into(), true, "undeclared-element".into()),
        (format!("<![%on;[]]>{uses}<!ATTLIST p x CDATA '&e;'>"), false, "incomplete".into()),
        ("<!ELEMENT q %model;><!ELEMENT p (q)>".into(), false, "incomplete".into()),
        ("<!ELEMENT %name; ANY><!ELEMENT p (q)>".into(), false, "incomplete".into()),
    ] {
        let document = read_with(&text, &[], Options::new().expand_parameter_entities(expand));
        assert_eq!(kinds(&document).join(" "), expected, "{text}");
    }
}

#[test]
fn a_finding_about_an_attribute_is_at_its_definition_or_at_the_reference_that_gives_it() {
    let head = "<!ELEMENT p ANY><!ENTITY % ok 'a CDATA #IMPLIED\n b CDATA #IMPLIED'>\
                <!ENTITY % bad 'c CDATA #IMPLIED n ID \"x\"'><!ENTITY % file SYSTEM 'file'>\
                <!ENTITY % whole '<!ATTLIST p\n %bad;>'><!ENTITY % end '%bad;>'>\n";
    // `^` stands before the place.
    for marked in [
        "<!ATTLIST p ^n ID 'x'>",
        "<!ATTLIST p é CDATA 'é' ^n ID 'x'>",
        "<!ATTLIST p\n  a CDATA '&#60;\n&amp;'\n\t^n ID ' x '>",
        "<!ATTLIST p %ok;\n  %ok; ^n ID 'x' %ok;>",
        "<!ATTLIST p %ok;>\n<!ATTLIST p %ok;\n ^%bad; %ok;>",
        "<!ATTLIST p\n  %file;\n  ^n ID 'x'>",
        "  ^%whole;",
        "^<!ATTLIST p\n %end;",
    ] {
        let text = format!("{head}{marked}");
        let before = text.split('^').next().unwrap();
        let expected =
            (before.split('\n').count(), before.rsplit('\n').next().unwrap().chars().count() + 1);
        let text = text.replace('^', "");
        let options = support::serving(Options::new(), &[("file", "\n\nd CDATA #IMPLIED\n")], 1);
        let reader = || Reader::from_text_with_options(&text, options.clone());
        let mut from_copies = DocumentBuilder::new();
        reader().into_iter().for_each(|event| from_copies.push(event.unwrap()));
        for document in [reader().into_document().unwrap(), from_copies.finish()] {
            let findings = Schema::new(&document).check();
            let finding = findings.iter().find(|it| it.kind() == FindingKind::IdWithDefault);
            let at = finding.unwrap().location().unwrap();
            assert_eq!((at.line() as usize, at.column() as usize), expected, "{marked}");
        }
    }
}

#[test]
fn a_lenient_repair_is_a_warning() {
    let document = read_with("<!-- a -- b -->", &[], Options::new().lenient(true));
    let findings = Schema::new(&document).check();
    assert!(findings[0].to_string().contains(": warning[hyphens-in-comment]: "), "{findings:?}");
}

#[test]
fn every_kind_has_its_own_name_and_is_in_the_manual() {
    let manual = include_str!("../../docs/checks.md");
    for &kind in FindingKind::ALL {
        assert_eq!(FindingKind::ALL.iter().filter(|other| other.name() == kind.name()).count(), 1);
        assert!(
            [manual, include_str!("../../docs/validating.md")]
                .concat()
                .contains(&format!("| `{kind}` |")),
            "{kind}"
        );
    }
}
