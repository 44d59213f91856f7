//! Which comment belongs to which declaration.

use std::collections::BTreeMap;

use dtdstream::{Document, Layout, Options, Schema, WriteOptions};

use super::{read, read_with};

/// Each element and attribute, with its documentation.
fn all_documentation(document: &Document) -> BTreeMap<String, Option<String>> {
    let (schema, mut all) = (Schema::new(document), BTreeMap::new());
    for element in schema.elements() {
        all.insert(element.name().to_owned(), element.documentation());
        for attribute in element.attributes() {
            all.insert(
                format!("{}/@{}", element.name(), attribute.name()),
                attribute.documentation(),
            );
        }
    }
    all
}

#[track_caller]
fn assert_flat_layout_keeps_documentation(document: &Document, text: &str) {
    for bare in [true, false] {
        let mut flat = Vec::new();
        document.write_to(&mut flat, &WriteOptions::new().layout(Layout::Flat).bare(bare)).unwrap();
        let flat = String::from_utf8(flat).unwrap();
        assert_eq!(
            all_documentation(&read(&flat)),
            all_documentation(document),
            "{text}\nbecame\n{flat}"
        );
    }
}

#[test]
fn an_element_has_the_comments_that_belong_to_it() {
    for (text, expected) in [
        ("<!-- Mine. -->\n@", Some("Mine.")),
        ("<!-- Mine. --> @", Some("Mine.")),
        ("<!-- Mine. -->\n\n@", Some("Mine.")),
        ("@ <!-- Mine. -->", Some("Mine.")),
        ("<!ELEMENT a\n  ANY> <!-- Mine. -->", Some("Mine.")),
        ("<!-- One. -->\n<!-- Two. -->\n@ <!-- Three. -->", Some("One.\nTwo.\nThree.")),
        ("<!-- The file. -->\n\n<!-- Mine. -->\n@", Some("Mine.")),
        ("<!-- The file. -->\n\n@ <!-- Mine. -->", Some("Mine.")),
        ("<!-- ===== -->\n<!-- Mine. -->\n@", Some("Mine.")),
        ("<!-- One,\n     two:\n       three. -->\n@", Some("One,\ntwo:\n  three.")),
        ("<!-- Mine. -->\n<!ENTITY % a.content 'ANY'>\n@", Some("Mine.")),
        ("<!ENTITY % all '<!-- Mine. -->@'>\n%all;", Some("Mine.")),
        ("<![INCLUDE[ <!-- Mine. -->\n@ ]]>", Some("Mine.")),
        ("@\n  <!-- Mine. -->\n<!ELEMENT b ANY>", Some("Mine.")),
        ("@ <!-- One. -->\n\t<!-- Two. -->\n<!-- Of b. -->\n<!ELEMENT b ANY>", Some("One.\nTwo.")),
        ("@\n<!-- Mine. -->\n\n<!ELEMENT b ANY>\n<!-- Of b. -->", Some("Mine.")),
        ("<!ELEMENT b ANY>\n<!-- Mine. -->\n@", Some("Mine.")),
        ("<!ELEMENT b ANY>\n  <!-- Mine. -->\n  @", Some("Mine.")),
        ("<!ELEMENT b ANY>\n\n<!-- Two\nlines. -->\n\n@", Some("Two\nlines.")),
        ("<!-- Copyright X. -->\n\n<!-- Mine. -->\n@", Some("Mine.")),
        ("<!ENTITY % p ''>\n\n<!-- The licence. -->\n@", Some("The licence.")),
        ("<!ELEMENT b ANY>\n  <!-- Of b. -->\n@", None),
        ("<!ELEMENT b ANY>\n<!-- Of b. -->\n\n@", None),
        ("<!ELEMENT b ANY>\n<!-- Of b. -->\n@\n<!-- Mine, perhaps. -->", None),
        ("<!ENTITY b ''>\n  <!-- Of b. -->\n@", None),
        ("<!ELEMENT b ANY>\n  <!-- Of b. -->\n\n<!-- Part two. -->\n\n@", None),
        ("<!ENTITY % m SYSTEM 'comment'>%m; <!-- Of the module. -->\n@", None),
        ("<!-- Copyright 2020 X. -->\n@", None),
        (
            "<?xml encoding='UTF-8'?>\n<!-- Recipes -->\n<!-- SPDX-License-Identifier: MIT -->\n@",
            None,
        ),
        ("<!--\n Use it as you like,\n but not for evil.\n-->\n\n@", None),
        ("<!-- The DTD for recipes -->\n\n@", None),
        ("<!ELEMENT b ANY>\n<!ENTITY % m SYSTEM 'licensed'>%m;", None),
        ("<!-- Inline elements -->\n@", None),
        ("<!-- start of tables.mod -->\n@", None),
        ("<!-- Start of range. -->\n@", Some("Start of range.")),
        ("<!-- Holds a list of elements -->\n@", Some("Holds a list of elements")),
        ("<!--ELEMENT a EMPTY-->\n@", None),
        ("<!--~~ json <array/> ~~-->\n@", None),
        ("<!-- Far. -->\n\n\n@", None),
        ("@\n<!-- The next one's. -->", None),
        ("<!ELEMENT b ANY> <!-- Of b. -->\n@", None),
        ("<!-- Of the entity. -->\n<!ENTITY % about 'ANY'>\n@", None),
        ("<!-- ========== -->\n@", None),
        ("<!-- ===== Lists ===== -->\n@", None),
        ("<!-- Lists .......... -->\n@", None),
        ("<!-- ===== -->\n<!-- Lists -->\n<!-- ===== -->\n@", None),
        ("<!-- <!ELEMENT a EMPTY> -->\n@", None),
        ("<![INCLUDE[\n@\n]]> <!-- End of the section. -->", None),
        ("<![INCLUDE[\n<!-- End of the section. -->]]>\n@", None),
        ("<!ENTITY % m SYSTEM 'comment'>%m;@", None),
        ("<!ENTITY % m SYSTEM 'element'>\n<!-- Of the module. -->\n%m;", None),
        ("<!DOCTYPE a SYSTEM 'element' [\n<!-- Of the document. -->]>", None),
    ] {
        let modules = [
            ("comment", "<!-- Elsewhere. -->"),
            ("element", "<!ELEMENT a ANY>"),
            ("licensed", "<!-- (C) X -->\n<!ELEMENT a ANY>"),
        ];
        let document = read_with(&text.replace('@', "<!ELEMENT a ANY>"), &modules, Options::new());
        let found = Schema::new(&document).element("a").unwrap().documentation();
        assert_eq!(found.as_deref(), expected, "{text}");
        assert_flat_layout_keeps_documentation(&document, text);
    }
}

#[test]
fn an_attribute_has_the_comment_of_its_list_or_its_part_of_that() {
    let document = read(
        "<!ELEMENT a ANY>
         <!-- Before. -->
         <!ATTLIST a one CDATA #IMPLIED>
         <!ATTLIST a two CDATA #IMPLIED> <!-- After. -->
         <!-- Ignored, as its definition is. -->
         <!ATTLIST a one CDATA 'again'>
         <!-- Sizes.
              width: Across, where
                     height is not given.
              height   Down. -->
         <!ATTLIST a width CDATA #IMPLIED height CDATA #IMPLIED depth CDATA #IMPLIED>",
    );
    let schema = Schema::new(&document);
    let found = schema.element("a").unwrap().attributes().map(|it| it.documentation());
    let expected = ["Before.", "After.", "Across, where\nheight is not given.", "Down."];
    let expected = expected.map(|text| Some(text.to_owned())).into_iter().chain([None]);
    assert_eq!(found.collect::<Vec<_>>(), expected.collect::<Vec<_>>());
}

#[test]
fn a_comment_under_an_element_and_its_list_is_the_attributes_only_if_it_names_that() {
    let document = read(
        "<!ELEMENT a ANY>\n<!ATTLIST a size CDATA #IMPLIED>\n<!-- A box. -->\n\n\
         <!ELEMENT b ANY>\n<!ATTLIST b size CDATA #IMPLIED>\n<!-- Its size. -->\n",
    );
    let all = all_documentation(&document);
    assert_eq!((all["a/@size"].as_deref(), all["b/@size"].as_deref()), (None, Some("Its size.")));
}

#[test]
fn the_flat_layout_keeps_the_documentation_of_any_arrangement() {
    // In each, `@` is a small number, so that names recur, and `$` is one that does not.
    let pieces = [
        "<!ELEMENT e@ ANY>",
        "<!ELEMENT e$ ANY>",
        "<!ATTLIST e@ a@ CDATA #IMPLIED>",
        "<!ATTLIST e@ a@ CDATA #IMPLIED a@ CDATA #IMPLIED b@ CDATA #IMPLIED>",
        "<!ATTLIST e@ a@ CDATA #IMPLIED b@ CDATA #IMPLIED>",
        "<!ENTITY % e@.content 'ANY'>",
        "<!ENTITY g@ ''>",
        "<?p?>",
        "<!-- Text $. -->",
        "<!-- Text\n   $. -->",
        "<!-- a@: Text $.\n b@: More,\n   and more. -->",
        "<!-- Copyright $ -->",
        "<!-- Some elements -->",
        "<!-- end $ -->",
        "<!-- ===== -->",
        "<![INCLUDE[<!-- Text $. -->\n<!ELEMENT e$ ANY>\n<!-- Last $. -->]]>",
        "<![IGNORE[]]>",
        "%m;",
    ];
    let module = [("m", "<!-- Head. -->\n<!ELEMENT e0 ANY>\n <!-- Foot. -->")];
    let mut documented = 0;
    for seed in 0..2000 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut text = String::from("<!ENTITY % m SYSTEM 'm'>\n");
        for unique in 10..rng.usize(12..30) {
            for c in rng.choice(pieces).unwrap().replace('$', &unique.to_string()).chars() {
                text.push(if c == '@' { rng.char('0'..='1') } else { c });
            }
            text += rng.choice([" ", "\n", "\n", "\n  ", "\n\n", "\n\n\n"]).unwrap();
        }
        let document = read_with(&text, &module, Options::new());
        documented += all_documentation(&document).values().flatten().count();
        assert_flat_layout_keeps_documentation(&document, &text);
    }
    assert!(documented > 2000, "{documented}");
}
