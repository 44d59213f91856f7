//! `dtd check`, `dtd show` and `dtd graph`, and the JSON of a schema.

use std::process::Command;

use dtdstream::Schema;
use serde_json::{Value, json};

use super::read;
use crate::support;

const BOOK: &str = "\
<!-- A whole\u{9B} book. -->
<!ELEMENT book (title, part+, node?)>
<!ATTLIST book lang NMTOKEN 'en'> <!-- Its language. -->
<!ELEMENT title (#PCDATA)>
<!ELEMENT part (title, title?, note*)>
<!ELEMENT note EMPTY>";

const FILES: [(&str, &str); 5] = [
    ("good.dtd", "<!ELEMENT a ANY><!ELEMENT b (a)>"),
    ("book.dtd", BOOK),
    ("twice.dtd", "<!ELEMENT a ANY>\n<!ELEMENT a ANY>"),
    ("driver.dtd", "<!ENTITY % m SYSTEM 'broken.mod'>\n%m;"),
    ("broken.mod", "<!ELEMENT a (b,>"),
];

/// The exit status, standard output and standard error.
fn dtd(arguments: &str) -> (i32, String, String) {
    let folder = support::folder(&FILES);
    let mut command = Command::new(env!("CARGO_BIN_EXE_dtd"));
    let output = command.current_dir(folder.path()).args(arguments.split(' ')).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    (output.status.code().unwrap(), out, err)
}

#[test]
fn check_fails_on_errors_and_on_warnings_only_if_asked() {
    for (arguments, status, is_silent) in [
        ("good.dtd", 0, true),
        ("book.dtd", 0, false),
        ("--deny-warnings book.dtd", 1, false),
        ("--deny-warnings --allow undeclared-element book.dtd", 0, true),
        ("twice.dtd good.dtd", 1, false),
        ("--allow duplicate-element --allow incomplete twice.dtd", 0, true),
        ("--no-external driver.dtd", 0, false),
        ("--allow duplicate twice.dtd", 2, false),
    ] {
        let (found, out, err) = dtd(&format!("check {arguments}"));
        assert_eq!((found, out.as_str(), err.is_empty()), (status, "", is_silent), "{arguments}");
    }
}

#[test]
fn check_goes_on_after_a_file_that_cannot_be_read() {
    let (status, _, err) = dtd("check driver.dtd absent.dtd twice.dtd book.dtd");
    assert_eq!(status, 1);
    for said in [
        "broken.mod:1:16",
        "cannot open absent.dtd",
        "error[duplicate-element]",
        "twice.dtd:2:1",
        "first declared at twice.dtd:1:1",
        "did you mean `note`?",
        "3 errors, 1 warning\n",
    ] {
        assert!(err.contains(said), "{said} is not in {err}");
    }
}

#[test]
fn check_gives_findings_and_fatal_errors_as_json_lines() {
    let (status, out, err) = dtd("check --format json twice.dtd driver.dtd absent.dtd");
    assert_eq!((status, err.as_str()), (1, ""));
    let lines: Vec<Value> = out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let brief = |it: &Value| json!([it["severity"], it["name"], it["source"], it["line"]]);
    let expected = json!([
        ["error", "duplicate-element", "twice.dtd", 2],
        ["error", "malformed", "broken.mod", 1],
        ["error", "unreadable", "absent.dtd", null],
    ]);
    assert_eq!(lines.iter().map(brief).collect::<Value>(), expected);
    let first =
        json!({ "source": "twice.dtd", "line": 1, "column": 1, "message": "first declared" });
    assert_eq!(lines[0]["related"], first);
    let chain = json!([{ "name": "m", "source": "driver.dtd", "line": 2, "column": 1 }]);
    assert_eq!(lines[1]["chain"], chain);
}

#[test]
fn show_describes_an_element_and_escapes_its_documentation() {
    let expected = "\
book, declared at book.dtd:2:1
  A whole\\u{9b} book.

Content:
  (title, part+, node?)

Children:
  title[1], part[1..*], node[0..1]

Attributes:
  lang NMTOKEN \"en\"
      Its language.

Parents:
  (none)
";
    assert_eq!(dtd("show book.dtd book"), (0, expected.into(), String::new()));
    let title: Value = serde_json::from_str(&dtd("show --format json book.dtd title").1).unwrap();
    assert_eq!(title["parents"], json!(["book", "part"]));
}

#[test]
fn a_mistyped_element_gets_a_suggestion() {
    for arguments in ["show book.dtd titel", "graph --from titel book.dtd"] {
        let (status, out, err) = dtd(arguments);
        assert_eq!((status, out.as_str()), (1, ""));
        assert!(err.contains("did you mean `title`?"), "{err}");
    }
}

#[test]
fn graph_draws_what_is_within_reach() {
    let book = "book; book -> title; book -> part [label=+]; book -> node [label=?]; title; part;";
    let part = "part -> title [label=1..2]; part -> note [label=*];";
    let any = "a; a -> (any) [label=*]; b; (any) [shape=ellipse]; \
               (any) -> a [style=dotted]; (any) -> b [style=dotted];";
    for (arguments, expected) in [
        ("--from book book.dtd", format!("{book} {part} note; node [style=dashed];")),
        ("--depth 1 book.dtd", format!("{book} node [style=dashed];")),
        ("--from part book.dtd", format!("part; {part} title; note;")),
        ("--from part --depth 0 book.dtd", "part;".to_owned()),
        ("--from a --depth 1 good.dtd", any.to_owned()),
    ] {
        let out = dtd(&format!("graph {arguments}")).1.replace('"', "");
        let found = out.split_whitespace().collect::<Vec<_>>().join(" ");
        assert_eq!(found, format!("digraph dtd {{ rankdir=LR; node [shape=box]; {expected} }}"));
    }
    // `node` is a keyword of DOT.
    assert!(dtd("graph book.dtd").1.contains("\"book\" -> \"node\""));
}

#[test]
fn a_schema_serializes_without_spelling_out_any() {
    let document =
        read("<!ELEMENT a (b+)> <!-- Top. -->\n<!ELEMENT b ANY>\n<!ATTLIST c x (y) 'y'>");
    let expected = json!({
        "complete": true,
        "roots": ["a"],
        "elements": [
            {
                "id": 0, "name": "a", "source": "main", "line": 1, "column": 1,
                "documentation": "Top.", "content": "(b+)",
                "children": [{ "name": "b", "min": 1, "max": null }],
                "parents": [], "attributes": [],
            },
            {
                "id": 1, "name": "b", "source": "main", "line": 2, "column": 1,
                "documentation": null, "content": "ANY",
                "children": [], "parents": ["a"], "attributes": [],
            },
        ],
        "undeclared": [{
            "id": 2, "name": "c", "documentation": null, "content": null,
            "children": [], "parents": [],
            "attributes": [{
                "name": "x", "type": "ENUMERATION", "values": ["y"], "default": "VALUE", "value": "y",
                "source": "main", "line": 3, "column": 1, "documentation": null,
            }],
        }],
    });
    assert_eq!(serde_json::to_value(Schema::new(&document)).unwrap(), expected);
}
