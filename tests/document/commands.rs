//! `dtd flatten` and `dtd dump`.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};

use crate::support::folder;

const FILES: [(&str, &str); 3] = [
    ("page.xml", "<!DOCTYPE a SYSTEM 'my dtd/a.dtd' [<!ENTITY g 'mine'>]><a/>"),
    (
        "my dtd/a.dtd",
        "<!--c--><!ENTITY % m SYSTEM 'm.mod'>%m;<![IGNORE[x]]><!ENTITY g 'theirs'><!ENTITY h '&g;'>",
    ),
    ("my dtd/m.mod", "<!ENTITY logo SYSTEM 'logo.png' NDATA png>"),
];

/// The exit status, the output and the messages.
fn dtd(folder: &Path, args: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_dtd"));
    let output = command.current_dir(folder).args(args.split(' ')).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn flat(comment: &str, up: &str) -> String {
    let logo = format!("<!ENTITY logo SYSTEM \"{up}my%20dtd/logo.png\" NDATA png>");
    format!("<!ENTITY g \"mine\">\n{comment}{logo}\n<!ENTITY h \"&g;\">\n")
}

#[test]
fn flatten_prints_what_takes_effect_with_ids_that_hold_from_the_current_folder() {
    let folder = folder(&FILES);
    assert_eq!(dtd(folder.path(), "flatten page.xml"), (0, flat("<!--c-->\n", ""), String::new()));
    assert_eq!(dtd(folder.path(), "flatten --no-comments page.xml").1, flat("", ""));
}

#[test]
fn flatten_rewrites_the_id_of_a_notation_only_if_it_is_an_address() {
    for (id, expected) in [
        ("GIF", "GIF"),
        ("image/png", "image/png"),
        ("viewer.exe", "viewer.exe"),
        ("tools", "tools"),
        ("tools/my%20viewer", "dtds/tools/my%20viewer"),
        ("../absent", "absent"),
    ] {
        let text = format!("<!NOTATION n SYSTEM '{id}'>");
        let folder = folder(&[("dtds/a.dtd", &text), ("dtds/tools/my viewer", "")]);
        let flat = dtd(folder.path(), "flatten dtds/a.dtd").1;
        assert_eq!(flat, format!("<!NOTATION n SYSTEM \"{expected}\">\n"));
    }
}

#[test]
fn flatten_replaces_its_output_file_only_on_success() {
    let folder =
        folder(&[&FILES[..], &[("out/flat.dtd", "old"), ("bad.dtd", "<?p?><!ELEMENT>")]].concat());
    let (root, out) = (folder.path(), folder.path().join("out/flat.dtd"));
    for (args, cause) in [
        ("bad.dtd", "bad.dtd:1:"),
        ("--no-external page.xml", "\"my dtd/a.dtd\", was not loaded"),
        ("--no-expand page.xml", "`%m;` was not expanded"),
    ] {
        let (status, stdout, stderr) = dtd(root, &format!("flatten -o out/flat.dtd {args}"));
        assert!(status == 1 && stdout.is_empty() && stderr.contains(cause), "{stderr}");
        assert_eq!(fs::read_to_string(&out).unwrap(), "old");
    }
    let permissions = fs::metadata(&out).unwrap().permissions();
    assert_eq!(dtd(root, "flatten --no-comments -o out/flat.dtd page.xml").0, 0);
    assert_eq!(fs::read_to_string(&out).unwrap(), flat("", "../"));
    assert_eq!(fs::read_dir(root.join("out")).unwrap().count(), 1);
    assert_eq!(dtd(root, "flatten -o out/new.dtd page.xml").0, 0);
    assert_eq!(fs::metadata(root.join("out/new.dtd")).unwrap().permissions(), permissions);

    let (status, _, stderr) = dtd(root, "flatten -o missing/flat.dtd page.xml");
    assert!(status == 1 && stderr.contains("missing/flat.dtd"), "{stderr}");
}

#[test]
fn flatten_writes_utf_8_whatever_it_read_and_tells_of_warnings() {
    let folder = folder(&[]);
    let text = b"<?xml encoding='ISO-8859-1'?><!--\xE9--x-->";
    fs::write(folder.path().join("a.dtd"), text).unwrap();
    let (status, stdout, stderr) = dtd(folder.path(), "flatten --lenient a.dtd");
    assert_eq!((status, stdout.as_str()), (0, "<!--é- -x-->\n"));
    assert!(stderr.contains("hyphens-in-comment"), "{stderr}");
}

#[test]
fn a_warning_that_an_entity_repeats_is_told_once_for_each_reference() {
    let text = format!("<!ENTITY % m '{}'>\n%m;\n%m;", "<!-- a -- b -->".repeat(50));
    let (status, _, stderr) = dtd(folder(&[("a.dtd", &text)]).path(), "flatten --lenient a.dtd");
    assert_eq!((status, stderr.matches("hyphens-in-comment").count()), (0, 2));
}

#[test]
fn dump_gives_each_node_the_shape_of_its_event() {
    let folder = folder(&FILES);
    let parse = |text: &str| serde_json::from_str::<Value>(text).unwrap();
    let dump = parse(&dtd(folder.path(), "dump page.xml").1);
    assert_eq!((&dump["name"], &dump["complete"]), (&json!("a"), &json!(true)));
    let events = dtd(folder.path(), "events --format json page.xml").1;
    let events: Vec<_> = events.lines().map(parse).collect();
    let mut places = Vec::new();
    for mut node in dump["nodes"].as_array().unwrap().clone() {
        let fields = node.as_object_mut().unwrap();
        places.push((fields.remove("subset").unwrap(), fields.remove("parent").unwrap()));
        match fields["event"].as_str() {
            Some("conditional_start") => assert_eq!(fields.remove("text"), Some(json!("x"))),
            Some("entity_start") => assert_eq!(fields.remove("reason"), Some(Value::Null)),
            _ => {}
        }
        assert!(events.contains(&node), "{node}");
    }
    let mut expected = vec![(json!("external"), Value::Null); 8];
    (expected[0].0, expected[4].1) = (json!("internal"), json!(3));
    assert_eq!(places, expected);

    let dump = parse(&dtd(folder.path(), "dump --no-external page.xml").1);
    assert_eq!((&dump["complete"], &dump["skipped"][0]["name"]), (&json!(false), &json!("[dtd]")));
}
