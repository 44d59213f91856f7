//! What a person sees of a fault.

use crate::run;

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
