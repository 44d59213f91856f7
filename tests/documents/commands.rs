//! `dtd validate`, `dtd expand`, and gzipped input.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::Command;

use flate2::write::GzEncoder;
use serde_json::{Value, json};

use crate::support::folder;

/// The exit status, standard output and standard error.
fn run(home: &Path, arguments: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_dtd"));
    command
        .args(arguments.split(' '))
        .current_dir(home)
        .env("XML_CATALOG_FILES", "")
        .env_remove("CLICOLOR_FORCE");
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn gzip(text: &str) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

const FILES: [(&str, &str); 6] = [
    ("a.dtd", "<!ELEMENT r (e*)><!ELEMENT e EMPTY><!ATTLIST e n CDATA '1'>"),
    ("good.xml", "<!DOCTYPE r SYSTEM 'a.dtd'><r><e/></r>"),
    ("bad.xml", "<!DOCTYPE r SYSTEM 'a.dtd'>\n<r><e x='' y='' z=''/></r>"),
    ("cut.xml", "<!DOCTYPE r SYSTEM 'a.dtd'><r>"),
    ("wrong.dtd", "<!ELEMENT r ANY><!ELEMENT r ANY>"),
    ("uses.xml", "<!DOCTYPE r SYSTEM 'wrong.dtd'><r/>"),
];

#[test]
fn every_file_is_judged_and_named_in_order() {
    let home = folder(&FILES);
    let (status, out, _) = run(
        home.path(),
        "validate --format json --max-errors 1 gone.xml bad.xml good.xml cut.xml uses.xml uses.xml",
    );
    let lines: Vec<Value> = out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let names: Vec<_> = lines.iter().map(|it| json!([it["file"], it["name"]])).collect();
    let expected = json!([
        ["gone.xml", "unreadable"],
        ["bad.xml", "unknown-attribute"],
        ["cut.xml", "malformed"],
        ["uses.xml", "duplicate-element"],
        ["uses.xml", "invalid-dtd"],
        ["uses.xml", "invalid-dtd"],
    ]);
    assert_eq!((status, json!(names)), (1, expected));
    assert_eq!(
        (&lines[1]["source"], &lines[1]["line"], &lines[1]["column"]),
        (&json!("bad.xml"), &json!(2), &json!(7))
    );
}

#[test]
fn the_last_line_counts_the_files_and_the_flags_change_the_verdict() {
    let home = folder(&FILES);
    fs::write(home.path().join("list"), "\u{FEFF}good.xml\r\n\r\nbad.xml\r\n").unwrap();
    fs::write(home.path().join("odd"), b"good.xml \r \rcaf\xE9.xml\ngood.xml").unwrap();
    for (arguments, status, last) in [
        ("validate --files-from odd", 1, "3 files: 2 valid, 1 invalid"),
        ("expand .", 1, "it is a folder"),
        ("validate good.xml", 0, "1 file: 1 valid, 0 invalid"),
        ("validate good.xml --files-from list", 1, "3 files: 2 valid, 1 invalid"),
        (
            "validate --allow unknown-attribute --allow duplicate-element bad.xml uses.xml",
            0,
            "2 files: 2 valid, 0 invalid",
        ),
        ("validate --dtd a.dtd uses.xml", 0, "1 file: 1 valid, 0 invalid"),
        ("validate --max-depth 1 good.xml", 1, "1 file: 0 valid, 1 invalid"),
        ("validate --no-expand good.xml", 2, "--no-expand"),
        ("validate --files-from gone", 1, "cannot read the list gone"),
        ("check bad.xml", 0, "`dtd validate`"),
    ] {
        let (got, _, messages) = run(home.path(), arguments);
        assert!(
            got == status && messages.trim_end().lines().last().unwrap().contains(last),
            "{arguments}: {messages}"
        );
    }
    let (_, out, messages) =
        run(home.path(), "validate --format short --max-errors 2 bad.xml gone.xml");
    let places: Vec<_> = out.lines().map(|line| line.split(' ').next().unwrap()).collect();
    assert!(
        places == ["bad.xml:2:7:", "bad.xml:2:12:", "gone.xml:1:1:"]
            && messages.contains("--max-errors"),
        "{out}"
    );
}

#[test]
fn the_output_does_not_depend_on_the_number_of_jobs() {
    let home = folder(&FILES);
    fs::write(
        home.path().join("many.xml"),
        format!("<!DOCTYPE r SYSTEM 'a.dtd'><r>{}</r>", "<e x=''/>\n".repeat(300)),
    )
    .unwrap();
    let files = ["many.xml uses.xml good.xml bad.xml cut.xml gone.xml"; 50].join(" ");
    let output = |jobs| {
        run(home.path(), &format!("validate --max-errors 0 --format short --jobs {jobs} {files}"))
    };
    assert!(output(1) == output(8) && output(2).1.lines().count() == 50 * 306 + 1);
}

#[test]
fn expanding_replaces_its_output_only_on_success() {
    let home = folder(&FILES);
    assert_eq!(run(home.path(), "expand -o out.xml good.xml").0, 0);
    assert_eq!(run(home.path(), "expand -o out.xml cut.xml").0, 1);
    assert_eq!(fs::read_to_string(home.path().join("out.xml")).unwrap(), "<r><e n=\"1\"/></r>\n");
    assert_eq!(fs::read_dir(home.path()).unwrap().count(), FILES.len() + 1);
    let (status, out, messages) = run(home.path(), "expand --no-external good.xml");
    assert!(status == 0 && out == "<r><e/></r>\n" && messages.contains("not loaded"));
}

#[test]
fn a_general_entity_is_loaded_only_from_near_its_document() {
    let document = |id: &str| format!("<!DOCTYPE r [<!ENTITY e SYSTEM '{id}'>]><r>&e;</r>");
    let home = folder(&[
        ("in/near.xml", &document("part")),
        ("in/far.xml", &document("../secret")),
        ("in/part", "near"),
        ("secret", "far"),
    ]);
    let inside = home.path().join("in");
    assert_eq!(run(&inside, "expand near.xml").1, "<r>near</r>\n");
    let (status, out, messages) = run(&inside, "expand far.xml");
    assert!(status == 1 && !out.contains("far") && messages.contains("--root"), "{messages}");
    assert_eq!(run(&inside, "expand --root .. far.xml").1, "<r>far</r>\n");
}

#[test]
fn gzip_is_told_by_its_bytes_and_a_damaged_archive_is_an_error() {
    let home = folder(&FILES);
    let (start, end) = FILES[1].1.split_at(30);
    let members = [gzip(start), gzip(end)].concat();
    let mut corrupt = members.clone();
    corrupt[members.len() - 6] ^= 1;
    for (name, bytes) in [
        ("members", &members[..]),
        ("cut", &members[..members.len() - 4]),
        ("corrupt", &corrupt),
        ("dtd", &gzip(FILES[0].1)),
    ] {
        fs::write(home.path().join(name), bytes).unwrap();
    }
    assert_eq!(run(home.path(), "expand members"), run(home.path(), "expand good.xml"));
    assert_eq!(run(home.path(), "stats dtd"), run(home.path(), "stats a.dtd"));
    assert_eq!(run(home.path(), "validate --dtd dtd members").0, 0);
    for (arguments, words) in [
        ("validate cut", "cut short"),
        ("expand corrupt", "corrupt"),
        ("stats --max-declaration 20 dtd", "--max-declaration"),
    ] {
        let (status, _, messages) = run(home.path(), arguments);
        assert!(status == 1 && messages.contains(words), "{arguments}: {messages}");
    }
}
