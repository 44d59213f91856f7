//! Reading one value.

use dtdstream::xml::{FromXml, Reader, typed};
use dtdstream::{ErrorKind, Limit, Options};

use super::read;
use super::shapes::{AnyElement, Item, ItemSize, List, Note, NoteContent, Pair};

#[test]
fn fields_hold_what_the_document_says_and_the_defaults() {
    let text =
        "<item code='a' see=' x  y'> <name> A &amp; B </name> <!-- --> <tag/><tag>t</tag></item>";
    let expected = Item {
        code: "a".into(),
        size: ItemSize::Small,
        see: vec!["x".into(), "y".into()],
        name: " A & B ".into(),
        tag: vec![String::new(), "t".into()],
        list: None,
    };
    assert_eq!(read::<Item>(text).unwrap(), expected);
    assert_eq!(read::<AnyElement>(text).unwrap(), AnyElement::Item(expected));
}

#[test]
fn mixed_content_keeps_its_order_and_its_spaces_and_joins_its_pieces() {
    let text = "<!DOCTYPE note [<!ENTITY e 'c<name>d</name>'>]>
        <note>a<!-- --><![CDATA[<]]>&#98;&e; <note/></note>";
    let expected = [
        NoteContent::Text("a<bc".into()),
        NoteContent::Name("d".into()),
        NoteContent::Text(" ".into()),
        NoteContent::Note(Note::default()),
    ];
    assert_eq!(read::<Note>(text).unwrap().content, expected);
    assert_eq!(Note::default().by, ["me", "you"]);
}

#[test]
fn what_does_not_fit_is_an_error_at_its_place_that_says_what_was_expected() {
    // The fault is where `^` stands.
    for (marked, message) in [
        ("<item code='a'>^</item>", "expected `<name>` in `item`, found its end"),
        ("<item code='a'>^<tag/></item>", "expected `<name>` in `item`, found `<tag>`"),
        (
            "<item code='a'><name/>^<name/></item>",
            "expected `<tag>`, `<list>` or `</item>` in `item`, found `<name>`",
        ),
        ("<list>  ^stray</list>", "expected `<item>`, `<note>` or `</list>` in `list`, found text"),
        ("<name>a^<tag/></name>", "expected `</name>` in `name`, found `<tag>`"),
        (
            "<note>a^<tag/></note>",
            "expected `<name>`, `<note>` or `</note>` in `note`, found `<tag>`",
        ),
        ("<list>^<item><name/></item></list>", "expected the attribute `code` on `item`"),
        ("<note>^<name x=''/></note>", "`name` has no attribute `x`: expected none"),
        ("^<note bye='x'/>", "`note` has no attribute `bye`: expected `by`"),
        ("^<note by=' '/>", "expected one or more tokens, found none"),
        ("^<item code='a' size='big'/>", "expected `small` or `2x`, found `big`"),
        ("^<item code='a' kind='odd'/>", "expected `plain`, found `odd`"),
        ("<pair><name/>^</pair>", "expected `<name>` or `<tag>` in `pair`, found its end"),
        ("<pair>^<tag/></pair>", "expected `<name>` in `pair`, found `<tag>`"),
        ("<pair><name/><tag/>^<tag/></pair>", "expected `</pair>` in `pair`, found `<tag>`"),
        ("^<other/>", "found `<other>`"),
    ] {
        let error = read::<AnyElement>(&marked.replace('^', "")).unwrap_err();
        let column = marked.find('^').unwrap() as u64 + 1;
        assert_eq!(error.kind(), ErrorKind::Mismatch, "{marked}");
        assert_eq!(error.location().unwrap().column(), column, "{marked}");
        assert!(error.message().ends_with(message), "{marked}: {error}");
    }
    let error = read::<List>("<list><itme/></list>").unwrap_err();
    assert_eq!(error.help(), Some("did you mean `item`?"));
}

#[test]
fn a_model_that_is_not_deterministic_takes_each_of_its_orders() {
    for (children, count) in
        [("<name/><tag/>", 2), ("<name/><name/>", 2), ("<name/><name/><tag/>", 3)]
    {
        assert_eq!(read::<Pair>(&format!("<pair>{children}</pair>")).unwrap().content.len(), count);
    }
}

#[test]
fn the_external_subset_is_needed_only_for_its_entities() {
    let doctype = "<!DOCTYPE note SYSTEM 'shapes.dtd'>";
    assert_eq!(read::<Note>(&format!("{doctype}<note/>")).unwrap(), Note::default());
    for root in ["<note>&e;</note>", "<note by='a&e;'/>"] {
        let error = read::<Note>(&format!("{doctype}{root}")).unwrap_err();
        assert!(error.kind() == ErrorKind::Resolve && error.message().contains("&e;"), "{error}");
    }
    let module = "<!DOCTYPE note [<!ENTITY % m SYSTEM 'm.ent'> %m;]><note/>";
    assert_eq!(read::<Note>(module).unwrap_err().kind(), ErrorKind::Resolve);
}

#[test]
fn a_root_is_read_to_the_end_of_the_document_and_another_element_only_to_its_own() {
    assert_eq!(read::<Note>("<note/><note/>").unwrap_err().kind(), ErrorKind::Syntax);
    let mut reader = Reader::from_text("<list><note by='a'/> <note by='b'/></list>");
    reader.next_event().unwrap();
    for by in ["a", "b"] {
        assert_eq!(Note::from_xml(&mut reader).unwrap().by, [by]);
    }
    assert_eq!(Note::from_xml(&mut reader).unwrap_err().kind(), ErrorKind::Mismatch);
}

fn nested<T: FromXml>(depth: usize, options: Options) -> Result<(), ErrorKind> {
    let text = "<note>".repeat(depth) + &"</note>".repeat(depth);
    let value = T::from_xml(&mut Reader::from_text_with_options(&text, options));
    value.map(drop).map_err(|error| error.kind())
}

const TOO_DEEP: Result<(), ErrorKind> = Err(ErrorKind::Limit(Limit::TypeDepth));

#[test]
fn nesting_stops_at_256_unless_a_limit_is_set() {
    let limit = |depth| Options::new().limit(Limit::TypeDepth, depth);
    assert_eq!(nested::<Note>(256, Options::new()), Ok(()));
    assert_eq!(nested::<Note>(257, Options::new()), TOO_DEEP);
    assert_eq!(nested::<Note>(90_000, Options::new()), TOO_DEEP);
    assert_eq!(nested::<Note>(90_000, Options::new().limit(Limit::ElementDepth, 99_000)), TOO_DEEP);
    assert_eq!(nested::<Note>(300, limit(300)), Ok(()));
    assert_eq!(nested::<Note>(4, limit(3)), TOO_DEEP);
}

#[test]
fn a_large_type_meets_the_limit_before_the_end_of_the_stack() {
    struct Large(Vec<Large>);

    impl typed::Element for Large {
        const NAME: &str = "note";

        fn read_inside(input: &mut typed::Input<'_>) -> dtdstream::Result<Self> {
            let mut room = [0_u8; 32 << 10];
            std::hint::black_box(&mut room);
            input.optional_child().map(Self).inspect(|_| _ = std::hint::black_box(&room))
        }

        fn write_inside(&self, output: &mut typed::Output<'_>) -> dtdstream::Result<()> {
            output.child(&self.0)
        }
    }

    assert_eq!(nested::<Large>(10, Options::new()), Ok(()));
    assert_eq!(nested::<Large>(256, Options::new()), TOO_DEEP);
}

#[test]
fn an_enumeration_is_written_and_parsed_as_in_xml() {
    assert_eq!(
        (ItemSize::V2x.as_str(), format!("{:>6}", ItemSize::Small)),
        ("2x", " small".into())
    );
    assert_eq!("2x".parse::<ItemSize>().unwrap(), ItemSize::V2x);
    assert_eq!("Small".parse::<ItemSize>().unwrap_err().kind(), ErrorKind::Mismatch);
}
