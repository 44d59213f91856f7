use dtdstream::{EntityDecl, EntityTable, ErrorKind, Limit, Options};

use super::parse;
use crate::support;

fn table(subset: &str) -> EntityTable {
    EntityTable::from_doctype(&format!("a [{subset}]")).unwrap()
}

#[test]
fn a_general_entity_expands_to_text_and_to_xml() {
    for (value, text, xml) in [
        ("", Some(""), ""),
        ("&b; &b;", Some("B\"c B\"c"), "B\"c B\"c"),
        ("&#38;#60;&lt;&amp;b;", Some("<<&b;"), "&#60;&lt;&amp;b;"),
        ("&#38;b;&#x41;", Some("B\"cA"), "B\"cA"),
        ("<i t=\"&b;>\">&b;</i>", None, "<i t=\"B&#34;c>\">B\"c</i>"),
        ("<![CDATA[&b;]]><!--&b;--><?p &b;?>", None, "<![CDATA[&b;]]><!--&b;--><?p &b;?>"),
    ] {
        let document = parse(&format!("<!ENTITY a '{value}'><!ENTITY b 'B\"&c;'><!ENTITY c 'c'>"));
        let expansion = document.expand_general_entity("a", &Options::new()).unwrap();
        assert_eq!((expansion.text(), expansion.xml()), (text, xml));
    }
}

#[test]
fn the_example_of_appendix_d_expands_as_the_standard_says() {
    let entities = table("<!ENTITY e '(&#38;#38;) (&#38;#38;#38;) (&amp;amp;)'>");
    assert_eq!(entities.text("e"), Some("(&) (&#38;) (&amp;)"));
}

#[test]
fn a_parameter_entity_expands_outside_comments() {
    let document = parse(
        "<!ENTITY % a '&#37;b; &#37; &g; <!--&#37;b;-->'><!ENTITY % b 'B'><!ENTITY % c '&#37;c;'>",
    );
    let expand = |name| document.expand_parameter_entity(name, &Options::new());
    assert_eq!(expand("a").unwrap(), "B % &g; <!--%b;-->");
    assert_eq!(expand("c").unwrap_err().kind(), ErrorKind::RecursiveEntity);
    assert_eq!(expand("lt").unwrap_err().kind(), ErrorKind::UndeclaredEntity);
}

#[test]
fn an_entity_with_no_expansion_is_left_out_of_the_table_with_its_cause() {
    for (value, kind, cause) in [
        ("&nowhere;", ErrorKind::UndeclaredEntity, "`&nowhere;` is not declared"),
        ("&file;", ErrorKind::Unexpandable, "`&file;` is external"),
        ("AT&#38;T", ErrorKind::Syntax, "`&`"),
        ("&#38;#0;", ErrorKind::Syntax, "`&`"),
        ("<b", ErrorKind::Syntax, "not closed"),
        ("<b c=\"&tag;\"/>", ErrorKind::Syntax, "`<` in an attribute value"),
    ] {
        let entities = table(&format!(
            "<!ENTITY a '&b;'><!ENTITY b '{value}'><!ENTITY file SYSTEM 'f'><!ENTITY tag '<t/>'>"
        ));
        let error = entities.expansion("a").unwrap_err();
        assert!(error.kind() == kind && error.message().contains(cause), "{error:?}");
        assert_eq!((entities.xml("a"), entities.xml("tag")), (None, Some("<t/>")));
        assert_eq!(entities.iter().count(), 5 + 1);
    }
}

#[test]
fn an_entity_is_in_the_table_only_if_its_text_matches_content() {
    let has = |text: &str| {
        let mut document = parse("<!ENTITY user '&e;'><!ENTITY start '<b>'><!ENTITY end '</b>'>");
        document.append(EntityDecl::internal("e", text).unwrap());
        let entities = document.entity_table(&Options::new()).unwrap();
        assert_eq!(entities.xml("user"), entities.xml("e"), "{text}");
        entities.expansion("e").map(|_| ()).map_err(|error| error.kind())
    };
    let malformed = "<b>|</b>|]]>|<a></b>|<a><b></a></b>|&start;&end;|<b/></b>|<1/>|< b/>|<b/ >|\
        <b c/>|<b c=d/>|<b c='1'd='2'/>|<b c='1' c='2'/>|<b c='<'/>|<b c='&'/>|<b></b c>|<b c='|\
        <!--a--b-->|<!--a--->|<!--a|<![CDATA[a|<![cdata[a]]>|<!ELEMENT b ANY>|<?xml a?>|<??>|<?>";
    for text in malformed.split('|') {
        assert_eq!(has(text), Err(ErrorKind::Syntax), "{text}");
    }
    let well_formed = "<b></b >|<a><b/>c</a><a/>|<é\n c = '>\"' d=\"]]>&#60;\" />|]]|]>|]]&gt;|\
        <![CDATA[<b>&]]]>|<!----><!-- <b> - -->|<?p <b> ]]>?><?xml-model?>";
    for text in well_formed.split('|') {
        assert_eq!(has(text), Ok(()), "{text}");
    }
}

#[test]
fn entities_that_each_hold_a_part_of_a_cdata_closer_do_not_join_into_one() {
    for value in ["&two;>", "]&one;>", "&one;]>", "]]&close;", "]]&none;>", "&one;&one;&close;"] {
        let entities = table(&format!(
            "<!ENTITY e '{value}'><!ENTITY one ']'><!ENTITY two ']]'><!ENTITY close '>'><!ENTITY none ''>"
        ));
        assert_eq!(
            (entities.text("e"), entities.xml("e")),
            (Some("]]>"), Some("]]&#62;")),
            "{value}"
        );
    }
}

#[test]
fn a_cycle_is_reported_with_its_members() {
    let text = "a [<!ENTITY a '&b;'>\n<!ENTITY b '&c;'><!ENTITY c '&d;'><!ENTITY d '&b;'>]";
    let error = EntityTable::from_doctype(text).unwrap_err();
    assert_eq!(error.message(), "the entity `&b;` refers to itself through `&c;`, `&d;`");
    assert_eq!(error.location().unwrap().line(), 2);
}

#[test]
fn expansion_keeps_to_the_limits() {
    let chain = |levels: usize, width: usize| {
        let level =
            |n: usize| format!("<!ENTITY e{n} '{}'>", format!("&e{};", n + 1).repeat(width));
        parse(&((0..levels).map(level).collect::<String>() + &format!("<!ENTITY e{levels} 'lol'>")))
    };
    let with = |limit, allowed| Options::new().limit(limit, allowed);
    for (document, options, limit) in [
        (chain(12, 10), Options::new(), Limit::Expansion),
        (chain(64, 1), Options::new(), Limit::EntityDepth),
        (chain(3, 10), with(Limit::Declaration, 2999), Limit::Declaration),
        (chain(3, 10), with(Limit::EntityMemory, 3000), Limit::EntityMemory),
    ] {
        let kind = ErrorKind::Limit(limit);
        assert_eq!(document.expand_general_entity("e0", &options).unwrap_err().kind(), kind);
        assert_eq!(document.entity_table(&options).unwrap_err().kind(), kind);
    }
    assert_eq!(chain(63, 1).entity_table(&Options::new()).unwrap().text("e0"), Some("lol"));
    let deep = chain(30_000, 1).entity_table(&with(Limit::EntityDepth, u64::MAX)).unwrap();
    assert_eq!(deep.text("e0"), Some("lol"));
}

#[test]
fn the_table_keeps_to_section_5_1() {
    let standalone = "<?xml version='1.0' standalone='yes'?>";
    let unread = "<!ENTITY % m SYSTEM 'm'>%m;";
    for (declaration, between, expected) in [
        ("", unread, None),
        (standalone, unread, Some("2")),
        ("", "<!ENTITY % m ''>%m;", Some("2")),
        ("", "<!ATTLIST a b CDATA '&unknown;'>", Some("2")),
        (standalone, "<!ENTITY % m '<!ENTITY b \"3\">'>%m;", None),
    ] {
        let subset = format!("<!ENTITY a '1'>{between}<!ENTITY b '2'>");
        let text = format!("{declaration}<!DOCTYPE a SYSTEM 'dtd' [{subset}]>");
        let entities = EntityTable::from_doctype(&text).unwrap();
        assert_eq!((entities.text("a"), entities.text("b")), (Some("1"), expected), "{text}");
    }
}

#[test]
fn the_external_subset_is_in_the_table_given_a_resolver() {
    let options =
        support::serving(Options::new(), &[("dtd", "<!ENTITY a '1'><!ENTITY b '&a;'>")], 64);
    let entities =
        EntityTable::from_doctype_with_options("a SYSTEM 'dtd' [<!ENTITY a '2'>]", options);
    assert_eq!(entities.unwrap().text("b"), Some("2"));
}

#[test]
fn quick_xml_resolves_text_and_attributes_through_the_table() {
    let entities = table("<!ENTITY lt '&#38;#60;'><!ENTITY a '&lt;&amp;amp;&#38;#9;&#9;'>");
    let text = quick_xml::escape::unescape_with("&a;&gt;", |name| entities.text(name));
    assert_eq!(text.unwrap(), "<&amp;\t\t>");
    let attribute = quick_xml::events::attributes::Attribute::from(("k", ""));
    let attribute = quick_xml::events::attributes::Attribute { value: "&a;".into(), ..attribute };
    let version = quick_xml::XmlVersion::Implicit1_0;
    let value = attribute.normalized_value_with(version, 8, |name| entities.xml(name));
    assert_eq!(value.unwrap(), "<&amp;\t ");
}
