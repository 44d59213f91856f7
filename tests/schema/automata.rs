//! Automata, by example.

use dtdstream::{Automaton, Schema};

use super::{names, read, size};

const LEAVES: &str = "<!ELEMENT a EMPTY> <!ELEMENT b EMPTY> <!ELEMENT c EMPTY>";

fn automaton(content: &str) -> Automaton {
    let document = read(&format!("{LEAVES} <!ELEMENT it {content}>"));
    Schema::new(&document).element("it").unwrap().automaton().unwrap()
}

#[test]
fn each_kind_of_content_has_its_smallest_automaton() {
    for (content, states, transitions) in [
        ("EMPTY", 1, 0),
        ("(#PCDATA)", 1, 0),
        ("(#PCDATA | a | b | a)*", 1, 2),
        ("ANY", 1, 4),
        ("(a | b | c)*", 1, 3),
        ("(a*, b?, c*)+", 1, 3),
        ("(a | b)+", 2, 4),
        ("(a?, b?, c?)", 4, 6),
        ("((a, c) | (b, c))", 3, 3),
        ("((a, b) | (a, c))", 3, 3),
        ("(a, a*)", 2, 2),
        ("((a | b)*, a, (a | b), (a | b))", 8, 16),
    ] {
        assert_eq!(size(&automaton(content)), (states, transitions), "{content}");
    }
}

#[test]
fn what_may_come_next_is_in_the_order_of_ids_and_includes_the_undeclared() {
    let document = read(&format!("{LEAVES} <!ELEMENT it ((lost | c | a), b)>"));
    let schema = Schema::new(&document);
    let automaton = schema.element("it").unwrap().automaton().unwrap();
    let expected = automaton.expected(automaton.start()).map(|id| schema.element_by_id(id));
    assert_eq!(names(expected), "a c lost");
    assert_eq!(automaton.step(automaton.start(), schema.element("b").unwrap().id()), None);
}

#[test]
fn any_admits_only_declared_elements() {
    let document = read("<!ELEMENT box ANY> <!ELEMENT list (lost)>");
    let schema = Schema::new(&document);
    let automaton = schema.element("box").unwrap().automaton().unwrap();
    let expected = automaton.expected(automaton.start()).map(|id| schema.element_by_id(id));
    assert_eq!(names(expected), "box list");
}

#[test]
fn an_automaton_past_the_limit_is_refused_by_name() {
    let document = read(&format!("{LEAVES} <!ELEMENT wide ((a|b)*, a {})>", ", (a|b)".repeat(40)));
    let schema = Schema::new(&document);
    let error = schema.element("wide").unwrap().automaton_within(10_000).unwrap_err();
    assert_eq!(error.kind(), dtdstream::ErrorKind::AutomatonTooLarge);
    assert!(error.message().contains("`wide`") && error.message().contains("10000"), "{error}");
    assert_eq!(error.location(), schema.element("wide").unwrap().location().as_ref());
}

#[test]
fn threads_can_share_a_schema() {
    let document = read(&format!("{LEAVES} <!ELEMENT it ANY>"));
    let schema = Schema::new(&document);
    let it = schema.element("it").unwrap();
    let made = std::thread::scope(|scope| scope.spawn(|| it.automaton()).join().unwrap());
    assert_eq!(size(&made.unwrap()), (1, 4));
}
