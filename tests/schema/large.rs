//! Inputs on which recursion would overflow the stack, and quadratic work would not end.

use dtdstream::{Document, Limit, Options, Schema};

use super::{kinds, read, read_with, size};

const MANY: usize = 50_000;

/// `piece` for each number below `count`, which stands for each `@`.
fn series(piece: &str, count: usize) -> String {
    (0..count).map(|number| piece.replace('@', &number.to_string())).collect()
}

fn with_model(model: &str) -> Document {
    read(&format!("<!ELEMENT all {model}>{}", series("<!ELEMENT e@ EMPTY>", MANY)))
}

#[test]
fn a_repeated_choice_has_one_transition_for_each_name() {
    for (piece, last) in [("e@|", "all"), ("e@+|", "all"), ("e@?,", "all*")] {
        let document = with_model(&format!("({}{last})*", series(piece, MANY)));
        let automaton = Schema::new(&document).element("all").unwrap().automaton().unwrap();
        assert_eq!(size(&automaton), (1, MANY + 1), "{piece}");
    }
}

#[test]
fn determinism_is_decided_where_the_automaton_is_too_large() {
    let optional = series("e@?,", MANY);
    let document = with_model(&format!("({optional} all, {optional} e7)?"));
    let schema = Schema::new(&document);
    let all = schema.element("all").unwrap();
    assert!(all.automaton_within(200_000).is_err());
    let ambiguity = all.ambiguity().unwrap();
    assert_eq!(ambiguity.prefix(), [all.id()]);
    assert_eq!(schema.element_by_id(ambiguity.child()).name(), "e7");
    assert_eq!(all.children().filter(|child| child.max() == Some(2)).count(), MANY - 1);
}

#[test]
fn a_long_way_to_a_clash_is_cut_short_in_the_message() {
    let document = read(&format!("<!ELEMENT a EMPTY><!ELEMENT all ({}a?, a)>", "a,".repeat(MANY)));
    let schema = Schema::new(&document);
    assert_eq!(size(&schema.element("all").unwrap().automaton().unwrap()), (MANY + 3, MANY + 2));
    let message = schema.check()[0].message().to_owned();
    assert!(message.len() < 400 && message.contains("49976 more"), "{message:.500}");
}

#[test]
fn deep_nesting_needs_no_stack() {
    let text = format!("<!ELEMENT a {}a, a{}>", "(".repeat(MANY), ")*".repeat(MANY));
    let document = read_with(&text, &[], Options::new().limit(Limit::Nesting, MANY as u64));
    let schema = Schema::new(&document);
    let a = schema.element("a").unwrap();
    assert_eq!(size(&a.automaton().unwrap()), (2, 2));
    assert_eq!(a.children().next().unwrap().max(), None);
    assert_eq!(schema.check(), []);
}

#[test]
fn many_elements_may_be_any() {
    let document = read(&series("<!ELEMENT e@ ANY>", MANY));
    let schema = Schema::new(&document);
    assert!(schema.elements().all(|element| size(&element.automaton().unwrap()) == (1, MANY)));
    assert_eq!(schema.element("e7").unwrap().parents().count(), MANY);
    assert_eq!(schema.reachable(schema.roots().map(|root| root.id())).count(), MANY);
}

#[test]
fn a_long_chain_is_satisfiable_only_if_it_ends() {
    let chain: String = (0..MANY).map(|n| format!("<!ELEMENT e{n} (e{})>", n + 1)).collect();
    assert_eq!(kinds(&read(&format!("{chain}<!ELEMENT e{MANY} (e0)>"))).len(), MANY + 1);
    let document = read(&format!("{chain}<!ELEMENT e{MANY} EMPTY>"));
    let schema = Schema::new(&document);
    assert_eq!(schema.check(), []);
    assert_eq!(schema.reachable(schema.roots().map(|root| root.id())).last().unwrap().1, MANY);
}

#[test]
fn thousands_of_mistyped_names_each_get_their_suggestion() {
    let model = series("|secton-@-a", 3000);
    let declared = series("<!ELEMENT section-@-a EMPTY>", 3000);
    let document = read(&format!("<!ELEMENT all (#PCDATA{model})*>{declared}"));
    let findings = Schema::new(&document).check();
    let helps: String = findings.iter().filter_map(|finding| finding.help()).collect();
    assert!(helps == series("did you mean `section-@-a`?", 3000));
}

#[test]
fn one_list_may_have_very_many_attributes() {
    let list = series(" a@ CDATA ''", 4 * MANY);
    let document = read(&format!("<!ELEMENT e EMPTY><!ATTLIST e{list} a7 CDATA 'again'>"));
    assert_eq!(kinds(&document), ["conflicting-attribute"]);
}

#[test]
fn findings_in_replayed_text_are_cut_short_and_counted() {
    let lists = series("<!ELEMENT e@ ANY><!ATTLIST e@ %m;>", 30);
    let document = read(&format!("<!ENTITY % m \"{}\">{lists}", "a ID 'x' ".repeat(1000)));
    let findings = Schema::new(&document).check();
    // The first at each of the 30 places, 5,000 repeats, and the count.
    assert_eq!(findings.len(), 30 + 5000 + 1);
    let last = findings.last().unwrap();
    assert_eq!(last.kind().name(), "id-with-default");
    assert!(last.message().contains(&(30 * 1000 - 5030).to_string()), "{last}");
}

#[test]
fn a_flood_of_warnings_hides_no_error() {
    let flood = "%m;".repeat(110_000);
    let text =
        format!("<!ENTITY % m \"a ID #IMPLIED\"><!ELEMENT e ANY><!ATTLIST e a CDATA ''{flood}>");
    let kinds = kinds(&read(&format!("{text}<!ELEMENT e ANY>")));
    assert_eq!(kinds[100_000..], ["duplicate-element", "conflicting-attribute"]);
}
