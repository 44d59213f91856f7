//! On random pairs of DTDs, the validator bears out what `diff` says.

use dtdstream::diff::{ChangeKind, Examples};
use dtdstream::validate::Validator;
use dtdstream::xml::Dtd;
use dtdstream::{FindingKind, Options, Schema, Severity};
use fastrand::Rng;

use super::random::{Author, ELEMENTS, SLOTS, declaration};
use super::{changes_from, read};

/// Tells whether a document is valid under `dtd`.
fn judge(dtd: &str) -> impl Fn(&str) -> bool + use<> {
    let validator = Validator::new(Options::new())
        .with_dtd(Dtd::from_text(dtd).unwrap())
        .allow(FindingKind::NondeterministicModel);
    move |document| {
        let mut findings = validator.validate_text(document);
        findings.all(|it| it.is_ok_and(|finding| finding.severity() != Severity::Error))
    }
}

/// A DTD with no error, and a copy in which a few declarations differ.
fn pair(rng: &mut Rng) -> (String, String) {
    let text = |slots: &[String]| slots.join("\n") + "<!NOTATION n SYSTEM 'n'>";
    loop {
        let mut slots: Vec<_> = (0..SLOTS).map(|slot| declaration(rng, slot)).collect();
        let old = text(&slots);
        let findings = Schema::new(&read(&old)).check();
        let mut errors = findings.iter().filter(|it| it.severity() == Severity::Error);
        if errors.all(|it| it.kind() == FindingKind::NondeterministicModel) {
            for _ in 0..rng.u8(1..3) {
                let slot = rng.usize(..SLOTS);
                slots[slot] = declaration(rng, slot);
            }
            return (old, text(&slots));
        }
    }
}

/// `DTD_TEST_SEEDS` asks for a longer run.
fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("DTD_TEST_SEEDS").map_or(600, |it| it.parse().unwrap())
}

#[test]
fn examples_prove_a_break_and_no_document_disproves_compatibility() {
    let (mut proofs, mut unproved, mut survivors) = (0, 0, 0);
    for seed in seeds() {
        let rng = &mut Rng::with_seed(seed);
        let (old, new) = pair(rng);
        let (was_valid, is_valid, document) = (judge(&old), judge(&new), read(&old));
        let schema = Schema::new(&document);
        let roots: &[&str] = if rng.bool() && schema.element("a").is_some() { &["a"] } else { &[] };
        let changes = changes_from(&old, &new, roots);
        for change in changes.iter().filter(|it| it.is_breaking()) {
            let Some(example) = change.example() else {
                unproved += 1;
                continue;
            };
            let has_root = roots.is_empty() || example.starts_with("<a");
            let proves = has_root && was_valid(example) && !is_valid(example);
            assert!(proves, "seed {seed}: {change}\n{example}\nold:\n{old}\nnew:\n{new}");
            proofs += 1;
        }
        let is_compatible = changes.iter().all(|it| !it.is_breaking());
        // Other entity text changes what a document says, and is not counted as breaking.
        let text_changed = changes.iter().any(|it| it.kind() == ChangeKind::EntityChanged);
        for round in 0..if is_compatible { 40 } else { 0 } {
            let mut author = Author { rng, schema: &schema, text: String::new() };
            let root = roots.first().unwrap_or(&ELEMENTS[round % ELEMENTS.len()]);
            let is_judged =
                author.element(root).is_some() && !(text_changed && author.text.contains('&'));
            if is_judged && was_valid(&author.text) {
                assert!(
                    is_valid(&author.text),
                    "seed {seed}: {}\nold:\n{old}\nnew:\n{new}",
                    author.text
                );
                survivors += 1;
            }
        }
    }
    println!("{proofs} proofs, {unproved} breaks without one, {survivors} documents still valid");
    assert!(proofs > 200 && unproved * 50 < proofs && survivors > 2000);
}

#[test]
fn each_smallest_example_is_valid_and_no_random_document_is_smaller() {
    let size = |text: &str| {
        text.matches('<').count() - text.matches("</").count() + text.matches('=').count()
    };
    let mut compared = 0;
    for seed in seeds().step_by(4) {
        let rng = &mut Rng::with_seed(seed);
        let dtd = pair(rng).0;
        let (is_valid, document) = (judge(&dtd), read(&dtd));
        let schema = Schema::new(&document);
        let examples = Examples::new(&schema);
        for element in schema.elements() {
            let example = examples.containing(element);
            assert!(example.as_deref().is_none_or(&is_valid), "seed {seed}: {example:?}\n{dtd}");
            for _ in 0..10 {
                let mut author = Author { rng, schema: &schema, text: String::new() };
                if author.element(element.name()).is_some() && is_valid(&author.text) {
                    // An optional ID that a reference needs is not counted in the search.
                    let is_smallest =
                        example.as_ref().is_some_and(|it| size(it) <= size(&author.text) + 1);
                    assert!(is_smallest, "seed {seed}: {example:?}\n{}\n{dtd}", author.text);
                    compared += 1;
                }
            }
        }
    }
    assert!(compared > 500);
}
