//! A DTD does not differ from itself, and each example of a break is valid under the old DTD and not
//! under the new.
#![no_main]

use dtdstream::validate::Validator;
use dtdstream::xml::Dtd;
use dtdstream::{Document, Finding, FindingKind, Options, Schema, Severity, diff};

fn is_error(finding: &Finding) -> bool {
    finding.severity() == Severity::Error && finding.kind() != FindingKind::NondeterministicModel
}

fn is_valid(example: &str, dtd: &Dtd) -> bool {
    let validator = Validator::new(Options::new()).with_dtd(dtd.clone());
    let validator = validator.allow(FindingKind::NondeterministicModel);
    validator.validate_text(example).all(|finding| finding.is_ok_and(|it| !is_error(&it)))
}

fn read(text: &str) -> Option<(Document, Dtd)> {
    let document = text.parse().ok().filter(Document::is_complete)?;
    Some((document, Dtd::from_text(text).ok()?))
}

// Form feeds part what only the old DTD has, what only the new has, and what follows in both.
libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut parts = text.splitn(3, '\x0C');
    let [old, new, both] = [(); 3].map(|()| parts.next().unwrap_or_default());
    let [Some(old), Some(new)] = [old, new].map(|own| read(&format!("{own}{both}"))) else {
        return;
    };
    let (old_schema, new_schema) = (Schema::new(&old.0), Schema::new(&new.0));
    assert_eq!(diff::compare(&old_schema, &old_schema).expect("nothing is searched"), []);
    let changes = diff::compare(&old_schema, &new_schema).unwrap_or_default();
    if old.0.doctype().or(new.0.doctype()).is_none() && !old_schema.check().iter().any(is_error) {
        for example in changes.iter().filter_map(|change| change.example()) {
            assert!(is_valid(example, &old.1) && !is_valid(example, &new.1), "{example}");
        }
    }
});
