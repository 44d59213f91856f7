//! Each validity constraint gives one finding, at the place to mend, that says how.

use std::collections::HashSet;

use dtdstream::validate::Validator;
use dtdstream::xml::Dtd;
use dtdstream::{ErrorKind, FindingKind, Options};

use super::findings_with;

const DTD: &str = "<!ELEMENT r (head, (item | note)+, foot?)><!ELEMENT head (#PCDATA | em)*><!ELEMENT em ANY>
<!ELEMENT item EMPTY><!ELEMENT note (#PCDATA)><!ELEMENT foot (em, em)>
<!ATTLIST item id ID #IMPLIED to IDREFS #IMPLIED size (small | large) 'small' unit NMTOKEN #IMPLIED
  version CDATA #FIXED '1' photo ENTITY #IMPLIED>
<!ATTLIST note author CDATA #REQUIRED>
<!NOTATION png SYSTEM 'png'><!ENTITY harbour SYSTEM 'h' NDATA png><!ENTITY nothing ''><!ENTITY one '<item/>'>";

/// Each finding for `text`, as its column, its name and its words.
fn told(text: &str) -> Vec<String> {
    let findings = findings_with(text, &[("d", DTD)]);
    let line = |it: &dtdstream::Finding| {
        let related = it.related().map(|(at, what)| format!("{what} at {at}")).unwrap_or_default();
        format!(
            "{} {}: {}; {}; {related}",
            it.location().unwrap().column(),
            it.kind(),
            it.message(),
            it.help().unwrap_or_default()
        )
    };
    findings.iter().map(line).collect()
}

#[test]
fn one_mistake_gives_one_finding() {
    for (content, start, words) in [
        (
            "<item/>",
            "4 unexpected-element",
            "`head` must come first; `r` is (head, (item | note)+, foot?), at d:1:1",
        ),
        ("<head/>", "11 missing-element", "ends without `item` or `note`"),
        (
            "<head/><foot><em/><em/></foot>",
            "11 unexpected-element",
            "`item` or `note` must come first",
        ),
        ("<item/><head/><item/>", "4 misordered-elements", "put `head` before `item`"),
        (
            "<head/><item/><foot><em/><em/></foot><item/>",
            "41 misordered-elements",
            "put `item` before `foot`",
        ),
        ("<head/><item/><head/><item/>", "18 unexpected-element", "remove or move it"),
        ("<head/><item/><em/>", "18 unexpected-element", "`em` is not allowed in `r`"),
        ("<haed/><item/>", "4 unknown-element", "did you mean `head`?"),
        ("<head><item/></head><item/>", "10 unexpected-element", "expected text or `em`"),
        ("<head/>\n x<item/>y", "2 unexpected-text", "holds text"),
        ("Soup<item/>", "4 unexpected-text", "put it in `head`"),
        ("<head/><item/><em/><em/><em/>", "18 unexpected-element", "put it in `foot`"),
        ("<head>a<item/>b<item/></head><item/>", "11 unexpected-element", "end `head` before it"),
        ("<head>&AMP;</head><item/>", "10 undeclared-entity", "did you mean `amp`?"),
        ("<head/>&#32;<item/>", "11 unexpected-text", "reference to white space"),
        ("<head/><![CDATA[]]><item/>", "20 unexpected-text", "CDATA"),
        ("<head/><item>&nothing;</item>", "17 content-in-empty", "reference"),
        ("<head/><item> <em/></item>", "17 content-in-empty", "white space"),
        ("<head/>&oen;", "11 undeclared-entity", "did you mean `one`?"),
        ("<head/><item unit='&nbsp;'/>", "23 undeclared-entity", "&#160;"),
        ("<head/><note/>", "11 missing-attribute", "`author`"),
        ("<head/><note auhtor=''/>", "17 unknown-attribute", "did you mean `author`?"),
        ("<head/><item Id='a'/><item to='a'/>", "17 unknown-attribute", "did you mean `id`?"),
        ("<head/><itme id='a'/><item to='a'/>", "11 unknown-element", "did you mean `item`?"),
        (
            "<head/><item size='smal'/>",
            "17 invalid-value",
            "did you mean `small`?; it is defined at d:3:",
        ),
        ("<head/><item size='x'/>", "17 invalid-value", "expected `small` or `large`"),
        ("<head/><item unit='a b'/>", "17 invalid-value", "one word"),
        ("<head/><item id='1'/>", "17 invalid-value", "starts with a letter"),
        ("<head/><item to=''/>", "17 invalid-value", "cannot be empty"),
        ("<head/><item version='2'/>", "17 wrong-fixed-value", "\"1\""),
        ("<head/><item id='a'/><item id=' a'/>", "31 duplicate-id", "first used at main:2:17"),
        (
            "<head/><item to='frist'/><item id='first' to='frist first'/>",
            "17 unknown-id",
            "did you mean `first`?",
        ),
        ("<head/><item photo='harbor'/>", "17 unknown-unparsed-entity", "did you mean `harbour`?"),
        ("<head/><item photo='one'/>", "17 unknown-unparsed-entity", "not an unparsed entity"),
    ] {
        let told = told(&format!("<!DOCTYPE r SYSTEM 'd'>\n<r>{content}</r>"));
        assert!(
            told.len() == 1 && told[0].starts_with(start) && told[0].contains(words),
            "{content}: {told:#?}"
        );
    }
}

#[test]
fn what_is_valid_has_no_finding() {
    let long = "i".repeat(70_000);
    for content in [
        "\n<head>a<em>b<item/></em>&amp;<![CDATA[c]]></head><!-- --><?p?>&nothing;&one; <item></item>".to_owned(),
        "<head/><item to=' b  é ' size=' large' photo='harbour' version='1' unit='1'/><item id='b'/><item id='é'/>".into(),
        format!("<head/><item to='a {long} b'/><item id='{long}'/><item id='a'/><item id='b'/>"),
    ] {
        assert_eq!(told(&format!("<!DOCTYPE r SYSTEM 'd'><r>{content}</r>")), [""; 0]);
    }
}

#[test]
fn the_prolog_is_judged_too() {
    let standalone = "<?xml version='1.0' standalone='yes'?><!DOCTYPE item SYSTEM 'd'>";
    for (text, expected) in [
        ("<r><undeclared/></r>".to_owned(), vec!["no-dtd"]),
        ("<!DOCTYPE r SYSTEM 'd'><em/>".into(), vec!["wrong-root"]),
        ("<!DOCTYPE html><html><body a=''/></html>".into(), vec!["unknown-element"]),
        ("<!DOCTYPE em SYSTEM 'd' [<!ATTLIST em a CDATA '&e;'>]><em a=''/>".into(), vec!["undeclared-entity"]),
        (standalone.replace("item", "foot") + "<foot> <em/>a<em/></foot>", vec!["not-standalone", "unexpected-text"]),
        ("<!DOCTYPE em SYSTEM 'd' [<!ENTITY i SYSTEM 'i' NDATA gif><!ENTITY j SYSTEM 'j' NDATA png>]><em/>".into(), vec!["undeclared-notation"]),
        ("<!DOCTYPE em [<!ELEMENT em ANY><!ELEMENT em ANY>]><em/>".into(), vec!["duplicate-element"]),
        ("<!DOCTYPE em SYSTEM 'd' [<!ELEMENT em ANY>]><em/>".into(), vec!["duplicate-element", "invalid-dtd"]),
        (format!("{standalone}<item size='small' version='1'/>"), vec![]),
        (format!("{standalone}<item size='small'/>"), vec!["not-standalone"]),
        (format!("{standalone}<item size=' small' version='1'/>"), vec!["not-standalone"]),
        (standalone.replace("item", "foot") + "<foot><em/> <em/> </foot>", vec!["not-standalone"]),
    ] {
        let kinds: Vec<_> = findings_with(&text, &[("d", DTD)]).iter().map(|it| it.kind().name()).collect();
        assert_eq!(kinds, expected, "{text}");
    }
}

#[test]
fn findings_keep_the_order_of_the_document_and_come_before_a_fatal_error() {
    let validator = Validator::new(Options::new()).with_dtd(Dtd::from_text(DTD).unwrap());
    let text = format!("<r><foot>{}</foot><item", "<em a=''/>".repeat(100));
    let items: Vec<_> = validator.validate_text(&text).collect();
    let columns: Vec<_> =
        items.iter().flatten().map(|it| it.location().unwrap().column()).collect();
    assert!(columns.len() > 100 && columns.is_sorted() && columns[0] == 4, "{columns:?}");
    assert_eq!(items.last().unwrap().as_ref().unwrap_err().kind(), ErrorKind::Unclosed);
}

#[test]
fn repeated_ids_keep_their_places_among_other_findings() {
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut text, mut seen, mut expected) = (String::new(), HashSet::new(), Vec::new());
    for line in 2..3000 {
        let (id, space) = (rng.u32(..40_000), if rng.u8(..50) == 0 { " " } else { "" });
        let size = if rng.u8(..100) == 0 { "huge" } else { "small" };
        text += &format!("\n<item id='{space}i{id}' to='i{id}' size='{size}'/>");
        expected.extend((!seen.insert(id)).then_some((line, "duplicate-id")));
        expected.extend((size == "huge").then_some((line, "invalid-value")));
    }
    let findings =
        findings_with(&format!("<!DOCTYPE em SYSTEM 'd'><em>{text}</em>"), &[("d", DTD)]);
    let found = findings.iter().map(|it| (it.location().unwrap().line(), it.kind().name()));
    assert!(expected.len() > 100 && findings.iter().all(|it| it.excerpt().is_some()));
    assert_eq!(found.collect::<Vec<_>>(), expected);
}

#[test]
fn every_unmatched_reference_is_reported_once() {
    let items: String =
        (0..1000).map(|n| format!("<item id='a{n}' to='a{} b{n} b{n}'/>", 999 - n)).collect();
    let findings =
        findings_with(&format!("<!DOCTYPE r SYSTEM 'd'><r><head/>{items}</r>"), &[("d", DTD)]);
    assert!(
        findings.len() == 1000
            && findings.iter().zip(0..).all(|(it, n)| it.message().contains(&format!("`b{n}`")))
    );
}

#[test]
fn a_long_list_of_what_may_come_is_cut() {
    let names: Vec<_> = (0..200).map(|n| format!("n{n}")).collect();
    let text = format!("<!DOCTYPE r [<!ELEMENT r ({})>]><r/>", names.join("|"));
    let message = findings_with(&text, &[])[0].message().to_owned();
    assert!(message.ends_with("`n5` or 194 others"), "{message}");
}

#[test]
fn a_model_that_is_not_deterministic_can_be_allowed_and_is_judged_exactly() {
    let dtd =
        "<!ELEMENT r ((a, b) | (a, c))><!ELEMENT a EMPTY><!ELEMENT b EMPTY><!ELEMENT c EMPTY>";
    let strict = Validator::new(Options::new()).with_dtd(Dtd::from_text(dtd).unwrap());
    let lax = strict.clone().allow(FindingKind::NondeterministicModel);
    let kinds = |validator: &Validator, text| {
        validator.validate_text(text).map(|it| it.unwrap().kind().name()).collect::<Vec<_>>()
    };
    assert_eq!(kinds(&strict, "<r><a/><c/></r>"), ["nondeterministic-model"]);
    assert_eq!(kinds(&lax, "<r><a/><c/></r>"), [""; 0]);
    assert_eq!(kinds(&lax, "<r><a/></r>"), ["missing-element"]);
}

#[test]
fn a_finding_that_is_allowed_hides_no_other() {
    use FindingKind::*;
    let dtd = Dtd::from_text(DTD).unwrap();
    for (allowed, text, expected) in [
        (UnknownAttribute, "<note auhtor=''/>", vec![MissingAttribute]),
        (UnknownAttribute, "<em><item Id='a'/><item to='a'/></em>", vec![UnknownId]),
        (UnknownElement, "<r><extension/><item/></r>", vec![UnexpectedElement]),
        (UnknownElement, "<r><head/><extension/><item/></r>", vec![]),
        (UnknownElement, "<em><itme id='a'/><item to='a'/></em>", vec![UnknownId]),
        (UnexpectedText, "<foot>text<em/></foot>", vec![MissingElement]),
        (
            NotStandalone,
            "<?xml version='1.0' standalone='yes'?><foot> <em/>a<em/></foot>",
            vec![UnexpectedText],
        ),
        (NoDtd, "<em><item colour='a'/><item to='a'/></em>", vec![UnknownAttribute, UnknownId]),
    ] {
        let validator = Validator::new(Options::new()).with_dtd(dtd.clone()).allow(allowed);
        let kinds: Vec<_> = validator.validate_text(text).map(|it| it.unwrap().kind()).collect();
        assert_eq!(kinds, expected, "{text}");
        assert_eq!(validator.validate_text(text).is_valid().unwrap(), expected.is_empty());
    }
}

#[test]
fn what_lenient_reading_repairs_is_told_and_leaves_a_document_valid() {
    let validator = Validator::new(Options::new().lenient(true));
    let text = "<!DOCTYPE r [<!-- a -- b --><!ELEMENT r ANY>]><r><!-- a -- b --></r>";
    let kinds: Vec<_> = validator.validate_text(text).map(|it| it.unwrap().kind().name()).collect();
    assert_eq!(kinds, ["hyphens-in-comment"; 2]);
    assert!(validator.validate_text(text).is_valid().unwrap());
}

#[test]
fn what_cannot_be_read_stops_the_validation() {
    let validator = Validator::new(Options::new());
    let kinds = |items: Vec<Result<_, dtdstream::Error>>| {
        items.into_iter().map(|it| it.unwrap_err().kind()).collect::<Vec<_>>()
    };
    assert_eq!(kinds(validator.validate_path("no/such/file").collect()), [ErrorKind::Io]);
    assert_eq!(
        kinds(validator.validate_text("<!DOCTYPE r SYSTEM 'd'><r/>").collect()),
        [ErrorKind::Resolve]
    );
    let text = "<!DOCTYPE r [<!ELEMENT r ANY><!ENTITY e SYSTEM 'e'>]><r>&e;</r>";
    assert_eq!(kinds(validator.validate_text(text).collect()), [ErrorKind::Resolve]);
}

#[test]
fn each_example_in_the_manual_gives_its_finding() {
    let page = include_str!("../../docs/validating.md");
    let dtd = page.split("```dtd").nth(1).unwrap().split("```").next().unwrap();
    let rows = page.lines().filter(|line| line.starts_with("| `") && line.ends_with(">` |"));
    let mut count = 0;
    for row in rows {
        let (name, example) = (row.split('`').nth(1).unwrap(), row.rsplit('`').nth(1).unwrap());
        let root = example[1..].split([' ', '>', '/']).next().unwrap();
        let is_whole = name == "no-dtd" || example.contains("DOCTYPE");
        let text = if is_whole {
            example.to_owned()
        } else {
            format!("<!DOCTYPE {root} SYSTEM 'd'>{example}")
        };
        let findings = findings_with(&text, &[("d", dtd)]);
        let own: Vec<_> =
            findings.iter().filter(|it| !it.is_about_dtd()).map(|it| it.kind().name()).collect();
        assert_eq!(own, [name], "{example}");
        count += 1;
    }
    assert_eq!(count, 18);
}
