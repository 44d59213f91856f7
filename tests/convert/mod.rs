//! RELAX NG and XML Schema from a DTD. `.ci/converters` has Jing and xmllint judge them too.

#[cfg(feature = "cli")]
mod command;
mod determinism;
mod namespaces;
mod relaxng;
mod xsd;

use dtdstream::generate::{self, Output};
use dtdstream::{Document, ErrorKind, Limit, Options, Result, Schema};

type Converter = fn(&Schema<'_>, &generate::Options) -> Result<Output>;

const CONVERTERS: [Converter; 3] = [generate::rng, generate::rnc, generate::xsd];

fn try_convert(to: Converter, dtd: &str, options: &generate::Options) -> Result<Output> {
    let reading = Options::new().record_origins(true).limit(Limit::Nesting, u64::MAX);
    to(&Schema::new(&Document::from_reader(dtd.as_bytes(), reading).unwrap()), options)
}

#[track_caller]
fn convert(to: Converter, dtd: &str) -> Output {
    try_convert(to, dtd, &generate::Options::new()).unwrap()
}

fn warnings(output: &Output) -> Vec<&'static str> {
    output.warnings().map(|it| it.kind().name()).collect()
}

/// Checks that `text` has each of `parts`, whatever its layout.
#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    let folded =
        |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ").replace("> <", "><");
    for part in parts {
        assert!(folded(text).contains(&folded(part)), "no `{part}` in:\n{text}");
    }
}

#[test]
fn a_root_must_be_declared() {
    for to in CONVERTERS {
        let options = generate::Options::new().root("bok");
        let error = try_convert(to, "<!ELEMENT book ANY>", &options).unwrap_err();
        assert_eq!(
            (error.kind(), error.help()),
            (ErrorKind::UndeclaredRoot, Some("did you mean `book`?"))
        );
    }
}

#[test]
fn a_module_that_was_not_read_is_warned_of() {
    for to in CONVERTERS.into_iter().chain([generate::rust as Converter]) {
        let output = convert(to, "<!ENTITY % m SYSTEM 'm.mod'> %m; <!ELEMENT a EMPTY>");
        assert_eq!(warnings(&output), ["incomplete"]);
    }
}

#[test]
fn deep_models_are_converted_or_refused_and_never_overflow_the_stack() {
    let nested = |depth| format!("<!ELEMENT a {}a{}>", "(a,".repeat(depth), ")?".repeat(depth));
    let chain: String = (1..2000).map(|n| format!("<!ENTITY % e{n} '%e{};'>", n - 1)).collect();
    let chain = format!("<!ENTITY % e0 'a|b'> {chain} <!ELEMENT a (%e1999;)*>");
    for to in CONVERTERS {
        assert_eq!(warnings(&convert(to, &nested(256))), [""; 0]);
        assert!(convert(to, &chain).text().contains("e1999"));
        let error = try_convert(to, &nested(100_000), &generate::Options::new()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unconvertible);
    }
}

#[test]
fn the_output_grows_in_step_with_the_number_of_any_elements() {
    let dtd = |count| (0..count).map(|n| format!("<!ELEMENT e{n:04} ANY>")).collect::<String>();
    for to in CONVERTERS {
        assert!(convert(to, &dtd(2000)).text().len() < 3 * convert(to, &dtd(1000)).text().len());
    }
}

#[test]
fn each_loss_has_one_warning() {
    let twice = |list: &str| {
        format!(
            "<!ENTITY % l \"{list}\"> <!ELEMENT a ANY> <!ELEMENT b ANY> <!ATTLIST a %l;> <!ATTLIST b %l;>"
        )
    };
    for (dtd, in_both, in_xsd) in [
        (twice("x CDATA 'y' xml:lang NMTOKEN #IMPLIED"), None, None),
        (twice("x (p|q) 'r'"), Some("invalid-default"), None),
        (twice("x IDREF #FIXED 'p:q'"), Some("invalid-default"), None),
        (twice("x:y:z CDATA #IMPLIED"), Some("unqualified-name"), None),
        (twice("my:x CDATA #IMPLIED"), Some("unbound-prefix"), None),
        (twice("xmlns CDATA #IMPLIED"), Some("unbound-prefix"), None),
        (twice("html:x CDATA #IMPLIED xhtml:x CDATA #IMPLIED"), Some("same-name"), None),
        (twice("x ID #IMPLIED y ID #IMPLIED"), None, Some("wider-type")),
        (twice("xlink:xmlns CDATA #IMPLIED"), None, Some("reserved-name")),
        (twice("x ENTITY 'e'"), None, Some("wider-type")),
        (twice("xsi:type CDATA #IMPLIED xsi:nil CDATA #IMPLIED"), None, Some("xsi-attribute")),
        ("<!ELEMENT :a ANY>".into(), Some("unqualified-name"), None),
        ("<!ENTITY a 'a'> <!ENTITY b 'b'>".into(), Some("entities"), None),
        (
            "<!DOCTYPE a [<!ELEMENT a (svg:a)> <!ELEMENT svg:a EMPTY>]>".into(),
            None,
            Some("wider-root"),
        ),
    ] {
        assert_eq!(warnings(&convert(generate::rnc, &dtd)), in_both.as_slice(), "{dtd}");
        assert_eq!(warnings(&convert(generate::xsd, &dtd)), in_both.or(in_xsd).as_slice(), "{dtd}");
    }
}
