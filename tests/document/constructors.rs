use dtdstream::AttributeDefault::{Fixed, Implied, Value};
use dtdstream::AttributeType::{Cdata, Enumeration, Nmtokens};
use dtdstream::{
    AttlistDecl, AttributeSpec, Comment, ConditionalSection, ContentSpec, Doctype, ElementDecl,
    EntityDecl, NotationDecl, Occurrence, ParameterReference, ParticleSpec, ProcessingInstruction,
};

#[test]
fn what_could_not_be_written_is_refused_with_its_cause() {
    let none = [""; 0];
    let refusals = [
        (ElementDecl::new("", ContentSpec::any()).err(), "empty"),
        (ElementDecl::new("1a", ContentSpec::any()).err(), "start with `1`"),
        (ElementDecl::new("a ANY><!ELEMENT b", ContentSpec::any()).err(), "hold ` `"),
        (ContentSpec::mixed(["a", "b|c"]).err(), "hold `|`"),
        ("ANY><!ELEMENT b ANY".parse::<ContentSpec>().err(), "`>`"),
        ("(#PCDATA|a)".parse::<ContentSpec>().err(), "`)*`"),
        (ParticleSpec::name("a*").err(), "hold `*`"),
        (ParticleSpec::choice([]).err(), "empty"),
        (AttlistDecl::new("a b", []).err(), "not a name"),
        (AttributeSpec::new("a", Enumeration, Implied).err(), "at least one"),
        (AttributeSpec::new("a", Cdata, Value("\0")).err(), "U+0000"),
        (AttributeSpec::enumeration("a", none, Implied).err(), "at least one"),
        (AttributeSpec::enumeration("a", ["x y"], Implied).err(), "hold ` `"),
        (AttributeSpec::notation("a", ["1"], Implied).err(), "start with `1`"),
        (EntityDecl::internal("a", "\u{FFFE}").err(), "U+FFFE"),
        (EntityDecl::external("a", Some("é"), "s").err(), "public id cannot hold `é`"),
        (EntityDecl::external("a", Some("\t"), "s").err(), "public id"),
        (EntityDecl::external("a", None, "s#f").err(), "fragment"),
        (EntityDecl::external_parameter("a", None, "'\"").err(), "both kinds of quote"),
        (EntityDecl::external("a", None, "\r").err(), "carriage return"),
        (EntityDecl::unparsed("a", None, "s", "").err(), "empty"),
        (NotationDecl::new("a", None, None).err(), "needs a public id or a system id"),
        (Doctype::new("a", Some("p"), None).err(), "needs a system id"),
        (Comment::new("a--b").err(), "`--`"),
        (Comment::new("a-").err(), "end with `-`"),
        (Comment::new("\u{1B}").err(), "U+001B"),
        (ProcessingInstruction::new("a", "?>").err(), "`?>`"),
        (ProcessingInstruction::new("XmL", "").err(), "reserved"),
        (ConditionalSection::ignored("]]><![IGNORE[").err(), "`]]>`"),
        (ConditionalSection::ignored("<![").err(), "`]]>`"),
        (ParameterReference::new("a;").err(), "hold `;`"),
    ];
    for (index, (error, cause)) in refusals.into_iter().enumerate() {
        let error = error.unwrap_or_else(|| panic!("case {index} was accepted"));
        assert!(error.message().contains(cause), "case {index}: {error}");
    }
}

#[test]
fn declarations_are_written_as_the_grammar_has_them() -> dtdstream::Result<()> {
    let many = ParticleSpec::name("b")?.occurring(Occurrence::ZeroOrMore);
    let choice = ParticleSpec::choice([many.clone(), ParticleSpec::name("c")?])?;
    let attributes = [
        AttributeSpec::new("b", Nmtokens, Value("  x  y "))?,
        AttributeSpec::enumeration("c", ["1", "2"], Fixed("\t<&"))?,
    ];
    for (made, expected) in [
        (ElementDecl::new("a", many)?.to_string(), "<!ELEMENT a (b*)>"),
        (
            ElementDecl::new("a", choice.occurring(Occurrence::Optional))?.to_string(),
            "<!ELEMENT a (b*|c)?>",
        ),
        (
            ElementDecl::new("a", ContentSpec::mixed(["b"])?)?.to_string(),
            "<!ELEMENT a (#PCDATA|b)*>",
        ),
        (
            AttlistDecl::new("a", attributes)?.to_string(),
            r#"<!ATTLIST a b NMTOKENS "x y" c (1|2) #FIXED "&#9;&lt;&amp;">"#,
        ),
        (
            EntityDecl::internal_parameter("a", "%&'\"\r&b;")?.to_string(),
            r#"<!ENTITY % a "&#37;&#38;'&#34;&#13;&b;">"#,
        ),
        (
            EntityDecl::unparsed("a", Some(" p\n q "), "\"", "n")?.to_string(),
            r#"<!ENTITY a PUBLIC "p q" '"' NDATA n>"#,
        ),
        (NotationDecl::new("a", Some("p"), None)?.to_string(), r#"<!NOTATION a PUBLIC "p">"#),
    ] {
        assert_eq!(made, expected);
    }
    Ok(())
}

#[test]
fn a_declaration_can_be_made_again_from_its_own_parts() {
    for seed in 0..200 {
        let document = super::parse(&crate::support::generate::dtd(seed));
        for element in document.elements() {
            assert_eq!(&ElementDecl::new(element.name(), element.content()).unwrap(), element);
        }
        for list in document.attlists() {
            let attributes = list.attributes().map(AttributeSpec::from);
            assert_eq!(&AttlistDecl::new(list.element(), attributes).unwrap(), list);
        }
    }
}
