//! `dtd diff`

use serde_json::json;

use super::{json_lines, run};

/// Compares `old`, from a file, with `new`, from standard input.
fn diff(flags: &str, old: &str, new: &str) -> (i32, String, String) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, old).unwrap();
    run(&format!("diff {flags}{} -", file.path().display()), new)
}

#[test]
fn json_has_a_change_a_line_and_the_breaking_ones_first() {
    let old = "<!ELEMENT p EMPTY>\n<!ATTLIST p dir (ltr|rtl) #IMPLIED>";
    let (status, output, _) = diff("--format json ", old, "<!ELEMENT p ANY>");
    let mut changes = json_lines(&output);
    assert_eq!((status, changes[0]["old"].take()["line"].take()), (1, json!(2)));
    let expected = json!({
        "kind": "attribute-removed", "breaking": true,
        "element": "p", "attribute": "dir", "entity": null, "notation": null,
        "message": "`p`: the attribute `dir` was removed",
        "old": null, "new": null, "example": "<p dir=\"ltr\"/>",
    });
    assert_eq!(changes[0], expected);
    assert_eq!(changes[1]["new"], json!({ "source": "<stdin>", "line": 1, "column": 1 }));
}

#[test]
fn changes_with_one_cause_are_one_paragraph() {
    let dtd = |list: &str| -> String {
        (0..300).map(|n| format!("<!ELEMENT e{n} EMPTY><!ATTLIST e{n} {list}>")).collect()
    };
    let (status, output, _) = diff("", &dtd("role CDATA #IMPLIED"), &dtd(""));
    assert_eq!((status, output.matches("`role`").count()), (1, 1));
    assert!(output.contains(" and 288 more\n") && output.ends_with("300 changes, 300 breaking\n"));
}

#[test]
fn the_status_tells_whether_documents_break() {
    let (both, one) = ("<!ELEMENT a EMPTY><!ELEMENT b EMPTY>", "<!ELEMENT a EMPTY>");
    assert_eq!(diff("", both, both), (0, "no changes\n".into(), String::new()));
    assert_eq!(diff("", one, both).0, 0);
    assert_eq!(diff("", both, one).0, 1);
    assert_eq!(diff("--from a ", both, one).0, 0);
    assert!(diff("--from c ", both, one).2.contains("no element `c`"));
    assert_eq!(run("diff - -", "").0, 2);
}

#[test]
fn a_value_cannot_act_on_the_terminal() {
    let old = "<!ELEMENT a EMPTY><!ATTLIST a b CDATA #FIXED '&#x9B;2J&#x202E;'>";
    let (_, output, _) = diff("", old, "<!ELEMENT a EMPTY><!ATTLIST a b CDATA #FIXED ''>");
    assert!(output.contains("2J") && !output.contains(['\u{9B}', '\u{202E}']), "{output}");
}

#[test]
fn a_model_that_is_no_longer_deterministic_is_a_warning() {
    let dtd = |model| format!("<!ELEMENT a {model}><!ELEMENT b EMPTY>");
    let (status, output, messages) = diff("", &dtd("(b, (a | b))"), &dtd("((b, a) | (b, b))"));
    assert_eq!((status, output.as_str()), (0, "no changes\n"));
    assert!(messages.contains("--allow nondeterministic-model"), "{messages}");
}
