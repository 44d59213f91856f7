//! What a person sees of a fault.

use super::run;

#[test]
fn no_direction_mark_reaches_the_terminal() {
    // Unicode's property `Bidi_Control`.
    let marks = "\u{61C}\u{200E}\u{200F}\u{202A}\u{202B}\u{202C}\u{202D}\u{202E}\u{2066}\u{2067}\u{2068}\u{2069}";
    let declarations =
        format!("<!ELEMENT a (b\u{61C})><!-- {marks} --><!ATTLIST a b CDATA '{marks}'>");
    let module = format!("<!ENTITY % m SYSTEM '{marks}'>%m;");
    for (arguments, input) in [
        ("events -", &declarations),
        ("check -", &declarations),
        ("show - a", &declarations),
        ("stats -", &module),
    ] {
        let (_, output, messages) = run(arguments, input);
        let shown = (output + &messages).to_lowercase();
        assert!(shown.is_ascii() && shown.contains("61c"), "{arguments}: {shown}");
    }
}

/// The messages of a command for a file of these `bytes`.
fn messages_for(arguments: &str, bytes: &[u8]) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_dtd"));
    command.args(arguments.split(' ')).arg(file.path()).env_remove("CLICOLOR_FORCE");
    String::from_utf8(command.output().unwrap().stderr).unwrap()
}

#[test]
fn the_line_of_a_finding_is_shown_in_any_encoding() {
    let line = "<!ELEMENT café EMPTY> <!ELEMENT café ANY>";
    let narrow = |head: &str| Vec::from_iter(format!("{head}\r{line}").chars().map(|c| c as u8));
    let wide = format!("\u{FEFF}\r\n{line}\r\n");
    for (arguments, bytes) in [
        ("check", narrow("<?xml encoding='ISO-8859-1'?>")),
        ("check --encoding windows-1252", narrow("")),
        ("check", wide.encode_utf16().flat_map(u16::to_be_bytes).collect()),
    ] {
        let messages = messages_for(arguments, &bytes);
        assert!(messages.contains(&format!("2 | {line}\n  | {:22}^", "")), "{messages}");
    }
}

#[test]
fn a_finding_far_along_a_line_is_shown() {
    let text = format!("{}<!ELEMENT a (b)>", "<?é?>".repeat(50_000));
    let messages = messages_for("check", text.as_bytes());
    assert!(messages.contains("<?é?><!ELEMENT a (b)>") && messages.len() < 600, "{messages}");
}

#[test]
fn every_command_names_an_empty_file_and_a_web_page() {
    for command in ["events", "stats", "check", "dump", "flatten", "graph"] {
        for (input, says) in [("", "is empty"), ("<!DOCTYPE html>\n<html>", "HTML page")] {
            let (status, _, messages) = run(&format!("{command} -"), input);
            assert!(status == 0 && messages.matches(says).count() == 1, "{command}: {messages}");
        }
    }
}
