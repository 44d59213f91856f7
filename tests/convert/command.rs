//! `dtd convert`

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::support;

const DTD: &str = "<!ENTITY % lang 'xml:lang NMTOKEN #IMPLIED'> <!ELEMENT a (b)> <!ELEMENT b EMPTY>
                   <!ATTLIST b %lang; my:x CDATA #IMPLIED>";

/// The exit status, standard output and standard error.
fn convert(folder: &Path, arguments: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_dtd"));
    command.args(["convert", "a.dtd"]).args(arguments.split(' ')).current_dir(folder);
    let output = command.env("XML_CATALOG_FILES", "").output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn files(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> =
        entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn the_schema_goes_to_standard_output_and_warnings_do_not() {
    let folder = support::folder(&[("a.dtd", DTD)]);
    let (status, schema, messages) = convert(folder.path(), "--to rnc --from b");
    assert!(status == 0 && schema.contains("start = b\n\nlang = "), "{schema}");
    assert!(
        messages.contains("warning[unbound-prefix]") && messages.contains("a.dtd:1:"),
        "{messages}"
    );
    let (_, schema, messages) = convert(folder.path(), "--to rnc --namespace my=urn:x=y");
    assert!(schema.contains(r#"namespace my = "urn:x=y""#) && messages.is_empty());
}

#[test]
fn a_wrong_call_or_root_writes_nothing() {
    let folder = support::folder(&[("a.dtd", DTD)]);
    for (arguments, status) in [
        ("--to xsd", 2),
        ("--to sql -o x", 2),
        ("--to rng --namespace my -o x", 2),
        ("--to rng --from z -o x", 1),
    ] {
        let (got, output, _) = convert(folder.path(), arguments);
        assert_eq!((got, output.as_str()), (status, ""), "{arguments}");
    }
    assert_eq!(files(folder.path()), ["a.dtd"]);
}

#[test]
fn several_files_appear_together_or_not_at_all() {
    let folder = support::folder(&[("a.dtd", DTD), ("s.xsd", "old"), ("s-xml.xsd", "old")]);
    let (folder, is_old) =
        (folder.path(), |name| fs::read(folder.path().join(name)).unwrap() == b"old");
    fs::create_dir(folder.join("s-my.xsd")).unwrap();
    let (status, _, messages) = convert(folder, "--to xsd -o s.xsd");
    assert!(status == 1 && messages.contains("s-my.xsd"), "{messages}");
    assert!(is_old("s.xsd") && is_old("s-xml.xsd") && files(folder).len() == 4);

    fs::remove_dir(folder.join("s-my.xsd")).unwrap();
    assert_eq!(convert(folder, "--to xsd -o s.xsd").0, 0);
    assert_eq!(files(folder), ["a.dtd", "s-my.xsd", "s-xml.xsd", "s.xsd"]);
    assert!(!is_old("s.xsd") && !is_old("s-xml.xsd"));
}

#[test]
fn a_flag_that_would_do_nothing_or_harm_is_a_wrong_call() {
    let folder = support::folder(&[("a.dtd", DTD)]);
    for arguments in ["--to rnc --serde", "--to rust --namespace a=urn:a", "--to rnc -o ./a.dtd"] {
        assert_eq!(convert(folder.path(), arguments).0, 2, "{arguments}");
    }
    assert_eq!(fs::read_to_string(folder.path().join("a.dtd")).unwrap(), DTD);
}
