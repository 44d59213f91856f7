//! Alone in its binary, because the counting allocator sees every thread.

use std::alloc::System;
use std::hint::black_box;

use dtdstream::validate::Validator;
use dtdstream::{Options, Reader};
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

#[test]
fn memory_is_as_promised() {
    a_warm_reader_allocates_nothing_for_an_event_or_its_location();
    a_warm_validation_allocates_nothing();
    an_id_costs_at_most_its_length_and_40_bytes();
}

fn a_warm_reader_allocates_nothing_for_an_event_or_its_location() {
    let unit = "<!-- größe --><?a b?>\r\n<!ELEMENT a (b, (c | d)*)><!NOTATION n PUBLIC ' p  q '>
        <!ATTLIST a b (x | y) ' x ' c CDATA '&lt;&#33;'><![INCLUDE[<![IGNORE[ text ]]>]]>
        %undeclared;<!ELEMENT b (%undeclared;)>\n";
    let text = unit.repeat(6000);
    let mut reader = Reader::from_text(&text);
    for _ in 0..13 * 2000 {
        reader.next_event().unwrap().unwrap().location();
    }
    let (region, mut events) = (Region::new(ALLOCATOR), 0);
    while let Some(event) = reader.next_event().unwrap() {
        black_box(event.location());
        events += 1;
    }
    let change = region.change();
    assert_eq!((events, change.allocations, change.reallocations), (13 * 4000, 0, 0));
}

fn a_warm_validation_allocates_nothing() {
    let subset = "<!ELEMENT r (p*)><!ELEMENT p (#PCDATA | i)*><!ELEMENT i EMPTY><!ENTITY e 'text'>
        <!ATTLIST p a (x | y) 'x' b NMTOKENS #IMPLIED c CDATA #REQUIRED>";
    let unit = "<p c='&e;&lt;' b=' 1  2'>größe&e;&#33;<i/><![CDATA[<]]><!-- --></p>\r\n";
    let text = format!("<!DOCTYPE r [{subset}]><r>{}</r>", unit.repeat(6000));
    let mut validation = Validator::new(Options::new()).validate_text(&text);
    for _ in 0..10 * 2000 {
        validation.next_event().unwrap().unwrap().location();
    }
    let region = Region::new(ALLOCATOR);
    for _ in 0..10 * 2000 {
        black_box(validation.next_event().unwrap().unwrap().location());
    }
    assert_eq!(validation.by_ref().count(), 0);
    let change = region.change();
    assert_eq!((change.allocations, change.reallocations), (0, 0));
}

fn an_id_costs_at_most_its_length_and_40_bytes() {
    // The index is at its emptiest just after it has grown, as it has at this count.
    const IDS: usize = 122_000;
    let elements: String =
        (0..IDS).map(|n| format!("<e to='i{:07}' id='i{n:07}'/>", (n + 1) % IDS)).collect();
    let subset =
        "<!ELEMENT r (e*)><!ELEMENT e EMPTY><!ATTLIST e id ID #REQUIRED to IDREF #IMPLIED>";
    let text = format!("<!DOCTYPE r [{subset}]><r>{elements}</r>");
    let mut validation = Validator::new(Options::new()).validate_text(&text);
    validation.next_event().unwrap();
    let region = Region::new(ALLOCATOR);
    assert_eq!(validation.by_ref().count(), 0);
    let held = region.change().bytes_allocated - region.change().bytes_deallocated;
    assert!(held > IDS * 8 && held <= IDS * (8 + 40), "{} for each", held as f64 / IDS as f64);
}
