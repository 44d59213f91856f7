//! The program's contract: streams, exit statuses and shapes.

mod diff;
mod messages;
mod site;
mod sizes;

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

fn start(arguments: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_dtd"));
    command
        .args(arguments.split(' '))
        .current_dir(crate::support::sample(""))
        .env("XML_CATALOG_FILES", "")
        .env_remove("CLICOLOR_FORCE");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// The exit status, standard output and standard error.
fn run(arguments: &str, input: &str) -> (i32, String, String) {
    let mut child = start(arguments);
    // A wrong call ends before it reads.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn json_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn every_event_has_its_json_shape() {
    let subset = "<!ENTITY % on 'IGNORE'><!ENTITY % e '<!--é-->'>%e;<![%on;[x]]><!ELEMENT a (b, c?)>
        <!ATTLIST a b (x|y) #FIXED 'x' c ID #IMPLIED><!ENTITY i PUBLIC 'p' 's' NDATA n><!NOTATION n SYSTEM 's'>
        <?t d?><!ELEMENT %u;><!-- -- -->";
    let document = "<!DOCTYPE a SYSTEM 's'>";
    let output = run("events --format json --lenient -", subset).1
        + &run("events --format json --no-external -", document).1;
    assert!(output.contains('é'));
    let mut events = json_lines(&output);
    assert_eq!(
        (&events[1]["source"], &events[1]["line"], &events[1]["column"]),
        (&json!("<stdin>"), &json!(1), &json!(24))
    );
    for event in &mut events {
        event.as_object_mut().unwrap().retain(|key, value| {
            !value.is_null() && !["source", "line", "column"].contains(&&**key)
        });
    }
    let attributes = json!([
        {"name": "b", "type": "ENUMERATION", "values": ["x", "y"], "default": "FIXED", "value": "x"},
        {"name": "c", "type": "ID", "values": null, "default": "IMPLIED", "value": null},
    ]);
    let expected = json!([
        {"event": "entity", "name": "on", "parameter": true, "value": "IGNORE"},
        {"event": "entity", "name": "e", "parameter": true, "value": "<!--é-->"},
        {"event": "entity_start", "name": "e"},
        {"event": "comment", "text": "é"},
        {"event": "entity_end", "name": "e"},
        {"event": "conditional_start", "keyword": "IGNORE", "reference": "on"},
        {"event": "ignored", "text": "x"},
        {"event": "conditional_end"},
        {"event": "element", "name": "a", "content": "(b,c?)"},
        {"event": "attlist", "element": "a", "attributes": attributes},
        {"event": "entity", "name": "i", "parameter": false, "public_id": "p", "system_id": "s", "notation": "n"},
        {"event": "notation", "name": "n", "system_id": "s"},
        {"event": "pi", "target": "t", "data": "d"},
        {"event": "skipped", "name": "u", "reason": "undeclared", "parameter": true},
        {"event": "unexpanded", "text": "<!ELEMENT %u;>"},
        {"event": "warning", "name": "hyphens-in-comment", "message": "`--` is not allowed inside a comment"},
        {"event": "comment", "text": " -- "},
        {"event": "doctype_start", "name": "a", "system_id": "s"},
        {"event": "skipped", "name": "[dtd]", "reason": "not-loaded", "parameter": true},
        {"event": "doctype_end"},
    ]);
    assert_eq!(Value::from(events), expected);
}

#[test]
fn stats_sums_what_is_written_in_each_file() {
    let (status, output, _) = run(
        "stats --format json modules/text.mod - modules/entities.ent",
        "<!ATTLIST a b ID #IMPLIED b ID #IMPLIED>",
    );
    let counts = &json_lines(&output)[0];
    let found = ["elements", "attributes", "entities", "comments", "skipped"]
        .map(|key| counts[key].as_u64().unwrap());
    assert_eq!((status, found), (0, [4, 3, 4, 4, 1]));
}

#[test]
fn a_fault_comes_after_the_events_before_it_with_its_line_and_a_caret() {
    let (status, output, messages) =
        run("events -", "<!ELEMENT ok ANY>\n<!ELEMENT p (#PCDATA | em)>");
    assert_eq!((status, output.as_str()), (1, "<stdin>:1:1: <!ELEMENT ok ANY>\n"));
    let expected = "\
error: mixed content that names elements must end with `)*`
 --> <stdin>:2:27
  |
2 | <!ELEMENT p (#PCDATA | em)>
  |                           ^ add `*` here
";
    assert_eq!(messages.trim_end(), expected.trim_end());
}

#[test]
fn a_long_line_is_trimmed_around_the_caret() {
    let filler = "<?表?>".repeat(2000);
    let messages = run("stats -", &format!("{filler}<!ELEMENT a (b c)>{filler}")).2;
    assert!(
        messages.contains("<stdin>:1:10016") && messages.contains("(b c)") && messages.len() < 600,
        "{messages}"
    );
}

#[test]
fn text_from_the_input_does_not_act_on_the_terminal() {
    let (_, output, messages) = run("events -", "<!--\u{9B}2J\n\u{202E}--><!ELEMENT \u{9B}>");
    assert_eq!(output, "<stdin>:1:1: <!--\\u{9b}2J\\n\\u{202e}-->\n");
    assert!(messages.is_ascii() && !messages.contains('\u{1B}'), "{messages}");
}

#[test]
fn the_exit_status_tells_a_fault_from_a_wrong_call() {
    for (arguments, expected) in [
        ("events library.dtd", 0),
        ("events absent.dtd", 1),
        ("events modules", 1),
        ("events --max-external 1 library.dtd", 1),
        ("events --root modules shelf.xml", 1),
        ("events --as document library.dtd", 1),
        ("events", 2),
        ("events --encoding house-style library.dtd", 2),
        ("events --max-nesting many library.dtd", 2),
        ("events --root absent library.dtd", 2),
    ] {
        let (status, _, messages) = run(arguments, "");
        assert_eq!(
            (status, messages.is_empty()),
            (expected, expected == 0),
            "{arguments}: {messages}"
        );
    }
}

#[test]
fn events_appear_as_they_are_read_and_a_closed_pipe_ends_the_program_quietly() {
    let mut child = start("events -");
    let (mut input, mut output) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    input.write_all(b"<?first?>").unwrap();
    let mut line = String::new();
    output.read_line(&mut line).unwrap();
    assert_eq!(line, "<stdin>:1:1: <?first?>\n");
    drop(output);
    assert!(
        (0..1_000_000).any(|_| input.write_all(b"<?more?>").is_err()),
        "it should stop reading"
    );
    let mut messages = String::new();
    child.stderr.take().unwrap().read_to_string(&mut messages).unwrap();
    assert_eq!((child.wait().unwrap().code(), messages.as_str()), (Some(0), ""));
}

#[test]
fn help_completions_and_the_manual_page_know_the_flags() {
    for arguments in
        ["events --help", "completions bash", "completions zsh", "completions fish", "man events"]
    {
        let (status, output, _) = run(arguments, "");
        assert!(
            status == 0 && output.replace('\\', "").contains("max-entity-depth"),
            "{arguments}"
        );
    }
    assert!(run("man", "").1.contains(".TH dtd 1"));
    assert_eq!(run("man absent", "").0, 2);
    assert_eq!(run("--version", "").1, format!("dtd {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn dump_gives_the_merged_view_and_show_says_when_it_may_lack_something() {
    let text = "<!ELEMENT a (b+)><!ELEMENT b EMPTY><!ATTLIST a x ID #IMPLIED><!ATTLIST a x CDATA 'late'>%more;";
    let schema = &json_lines(&run("dump --schema --format json -", text).1)[0];
    let a = &schema["elements"][0];
    assert_eq!((&schema["roots"], &schema["complete"]), (&json!(["a"]), &json!(false)));
    assert_eq!(a["children"], json!([{"name": "b", "min": 1, "max": null}]));
    assert_eq!(
        (a["attributes"].as_array().unwrap().len(), &a["attributes"][0]["type"]),
        (1, &json!("ID"))
    );
    let (status, _, messages) = run("show - a", text);
    assert!(status == 0 && messages.contains("`%more;` is not declared"), "{messages}");
}

#[test]
fn a_web_page_gets_a_warning_and_a_flood_of_warnings_gets_a_line_each() {
    let (status, _, messages) = run("stats -", "<!DOCTYPE html>\n<html></html>");
    assert!(status == 0 && messages.contains("HTML page"), "{messages}");
    assert_eq!(run("stats -", "<!DOCTYPE html [<!ELEMENT html ANY>]>").2, "");
    let messages = run("stats --lenient -", &"<!-- -- -->\n".repeat(300)).2;
    assert_eq!(messages.matches("warning[hyphens-in-comment]").count(), 300);
    assert!(messages.lines().last().unwrap().starts_with("<stdin>:300:6: warning"));
}
