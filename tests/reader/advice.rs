//! Slips that people make get advice which, when followed, mends the input.

use crate::support::read;

/// Each input holds edits, as `‹written¦meant›`. As written it must be refused on its first line,
/// with the advice; as meant, which is what the advice says to write, it must read.
#[track_caller]
fn advises(cases: &[(&str, &str)]) {
    let mut wrong = Vec::new();
    for (edited, advice) in cases {
        let side = |side: usize| -> String {
            let pieces = edited.split(['‹', '›']);
            pieces.map(|piece| piece.split('¦').nth(side).unwrap_or(piece)).collect()
        };
        let (error, after) = (read(side(0)).error, read(side(1)).error);
        let line = edited.split('‹').next().unwrap().split('\n').count() as u64;
        let is_advised = error.as_ref().is_some_and(|error| {
            error.location().unwrap().line() == line
                && error.help().is_some_and(|help| help.contains(advice))
        });
        if !is_advised || after.is_some() {
            wrong.push(format!("{edited} should advise {advice}: {error:?}, then {after:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_literal_left_open_is_blamed_whatever_follows_it() {
    let literals = [
        ("<!ENTITY a \"x‹¦\"›>", "closing quote, `\"`"),
        ("<!ENTITY a \"x -> y‹¦\"› >", "closing quote, `\"`"),
        ("<!ENTITY a \"<b>x</b>‹¦\"›>", "closing quote, `\"`"),
        ("<!ENTITY % a \"‹¦\"›>", "closing quote, `\"`"),
        ("<!ENTITY a \"x.‹¦\">›", "quote and bracket, `\">`"),
        ("<!ENTITY a \"<b>x</b>‹¦\">›", "quote and bracket, `\">`"),
        ("<!ENTITY a \"x‹'¦\"›>", "close it with `\"`"),
        ("<!ENTITY a \"x‹”¦\"›>", "close it with `\"`"),
        ("<!ENTITY a SYSTEM \"x‹¦\"›>", "closing quote, `\"`"),
        ("<!ENTITY a PUBLIC \"-//A//DTD B//EN‹¦\"› \"x\">", "closing quote, `\"`"),
        ("<!ENTITY a PUBLIC \"-//A//DTD B//EN‹¦\"›\n \"x\">", "closing quote, `\"`"),
        ("<!NOTATION a PUBLIC \"x‹¦\"›>", "closing quote, `\"`"),
        ("<!ATTLIST a b CDATA \"x‹¦\"›>", "closing quote, `\"`"),
        ("<!ATTLIST a b CDATA \"x y‹¦\"› c CDATA \"z\">", "closing quote, `\"`"),
        ("<!ATTLIST a b CDATA \"x‹¦\"›\n c ID #IMPLIED\n d CDATA \"\">", "closing quote, `\"`"),
    ];
    let sequels = [
        "",
        "\n<!ELEMENT b ANY>",
        "\n<!ENTITY b \"y\">",
        "\n<!ENTITY b \"\">",
        "\n<!ENTITY b \"—\">",
        "\n<!ENTITY % b \"\n  id ID #IMPLIED\">",
        "\n<!ENTITY % b \"%c;\">\n<!ENTITY % d \"e\">",
        "\n<!-- the \"b\" one -->\n<!ENTITY b \"y\">",
        "\n<!-- 5\" -->",
        "\n<!ATTLIST b c CDATA \"d\" e CDATA \"f\">",
    ];
    for sequel in sequels {
        let inputs = literals.map(|(literal, advice)| (format!("{literal}{sequel}"), advice));
        advises(&inputs.each_ref().map(|(input, advice)| (input.as_str(), *advice)));
    }
    advises(&[
        ("<!DOCTYPE a SYSTEM \"a.dtd‹¦\"›>\n<a v=\"1\"/>", "closing quote, `\"`"),
        ("<!DOCTYPE a SYSTEM \"a.dtd‹¦\">›\n<a v=\"1\"/>", "quote and bracket"),
        ("<!DOCTYPE a SYSTEM \"a.dtd‹¦\"› [\n<!ENTITY b \"c\">]>", "closing quote, `\"`"),
        ("<?xml version='1.0‹¦'›?>\n<!DOCTYPE a SYSTEM 'b'>", "closing quote, `'`"),
    ]);
}

#[test]
fn the_place_for_a_closing_quote_is_given() {
    for (before, after) in [
        ("<!ENTITY a 'x y", " >\n<!ENTITY b 'z'>"),
        ("<!ATTLIST a b CDATA 'x y", " c CDATA 'z'>"),
        ("<!DOCTYPE a PUBLIC 'x y", " 'z'>"),
    ] {
        let error = read(format!("{before}{after}")).error.unwrap();
        assert_eq!(error.related().unwrap().0.column(), before.len() as u64 + 1, "{error:?}");
    }
}

#[test]
fn other_slips_with_quotes() {
    advises(&[
        ("<!ENTITY a ‹¦\"›x y\">", "add `\"` here"),
        ("<!ENTITY a ‹¦'›a'>", "add `'` here"),
        ("<!ENTITY % p 'x:'><!ENTITY % a ‹¦'›%p;a'>", "add `'` here"),
        ("<!ATTLIST a b CDATA ‹¦'›x' c CDATA 'y'>", "add `'` here"),
        ("<!ATTLIST a %b; c CDATA 'x'‹'¦›>\n<!ENTITY d 'e'>", "remove the spare `'`"),
        ("<!ATTLIST a %b; c CDATA ‹¦'›x'>\n<!ENTITY d 'e'>", "start with exactly one `'`"),
        ("<!ENTITY a '‹'¦›x'>", "remove the spare `'`"),
        ("<!ENTITY a 'x'‹'¦›>\n<!ENTITY b 'y'>", "remove the spare `'`"),
        ("<!ENTITY a \"<a href=‹\"¦&#34;›x‹\"¦&#34;›>link</a>\">", "`&#34;`"),
        ("<!ENTITY % a ‹\"¦'›<!ATTLIST a b CDATA \"x\">‹\"¦'›>", "between `'`"),
        ("<!ENTITY a \"5‹\"¦&#34;› disk\">\n<!ENTITY b \"y\">", "`&#34;`"),
        ("<!ENTITY a \"say ‹\\\"¦&#34;›hi‹\\\"¦&#34;›\">", "backslash"),
        ("<!ATTLIST a b CDATA 'it‹'¦&#39;›s'>", "`&#39;`"),
        ("<!ENTITY a SYSTEM ‹'¦\"›it's.ent‹'¦\"›>", "put the id between `\"`"),
        ("<!ENTITY a ‹`x`¦'x'›>", "straight quotes"),
        ("<!ENTITY a ‹\u{93}x\u{94}¦'x'›>", "straight quote"),
        ("<!ENTITY a ‹©¦'©'›>", "in quotes"),
        ("<!ATTLIST a b (fixed|float) ‹fixed¦'fixed'›>", "in quotes"),
        ("<!ATTLIST a b CDATA ‹'¦›#IMPLIED>", "a keyword has no quotes"),
    ]);
}

#[test]
fn slips_in_ids_and_entities() {
    advises(&[
        ("<!DOCTYPE a PUBLIC '-//A//EN' ‹SYSTEM ¦›'a.dtd'>", "remove `SYSTEM`"),
        ("<!DOCTYPE a ‹PUBLIC¦SYSTEM› 'http://a.invalid/a'>", "write `SYSTEM`"),
        ("<!ENTITY % a ‹PUBLIC¦SYSTEM› 'mods\\a.mod'>", "write `SYSTEM`"),
        ("<!DOCTYPE a ‹SYSTEM ¦›PUBLIC '-//A//EN' 'a.dtd'>", "not both"),
        ("<!DOCTYPE a ‹¦PUBLIC ›'-//A//EN' 'a.dtd'>", "write `PUBLIC`"),
        ("<!DOCTYPE a ‹a.dtd¦SYSTEM 'a.dtd'›>", "write `SYSTEM`"),
        ("<!DOCTYPE ‹¦a ›[]>", "root element"),
        ("<!DOCTYPE a SYSTEM‹=¦ ›'a.dtd'>", "remove the `=`"),
        ("<!ENTITY a ‹FILE¦SYSTEM› 'a.ent'>", "write `SYSTEM`"),
        ("<!ENTITY a ‹¦SYSTEM ›'a.png' NDATA png>", "write `SYSTEM`"),
        ("<!ENTITY a SYSTEM 'a.png' ‹¦NDATA ›png>", "write `NDATA`"),
        ("<!ENTITY % a ‹¦SYSTEM ›'a.mod'>%a;", "SYSTEM \"a.mod\""),
        ("<!ENTITY my‹ ¦_›name 'x'>", "`my_name`"),
        ("<!ENTITY ‹a %¦% a› 'x'>", "goes before its name"),
        ("<!ENTITY a 'x'‹;¦›>", "remove the `;`"),
        ("<!ENTITY a '50&‹¦#›37;'>", "write `&#37;`"),
        ("<!ENTITY a '&‹#¦›nbsp;'>", "remove the `#`"),
        ("<!ENTITY a '&#‹0¦›xA0;'>", "`x` alone"),
        ("<!ENTITY % a '%‹ ¦›b;'>", "write `%b;`"),
        ("<!ENTITY % a ''>‹¦%›a;", "write `%a;`"),
    ]);
}

#[test]
fn slips_in_content_models() {
    advises(&[
        ("<!ELEMENT ‹¦a ›(#PCDATA)>", "name that is declared"),
        ("<!ELEMENT ‹<a>¦a› (b)>", "without `<`"),
        ("<!ELEMENT a (‹'b'¦b›)>", "without quotes"),
        ("<!ELEMENT c‹#¦› (b)>", "remove it"),
        ("<!ELEMENT a‹¦ ›EMPTY>", "add a space"),
        ("<!ELEMENT a ‹¦(›b, c)>", "add `(`"),
        ("<!ELEMENT a ‹¦(›#PCDATA)>", "add `(`"),
        ("<!ELEMENT a (#PCDATA|b‹¦)›*>", "missing `)`"),
        ("<!ELEMENT a (#PCDATA|b‹¦)*›>", "missing `)*`"),
        ("<!ELEMENT a (b, (c|d‹¦)›, e)>", "missing `)`"),
        ("<!ELEMENT a (b, ‹¦(›c|d), e)>", "missing `(`"),
        ("<!ELEMENT a (b‹}¦)›>", "write `)`"),
        ("<!ELEMENT a (b ‹or¦|› c)>", "`|` for a choice"),
        ("<!ELEMENT a (‹*b¦b*›)>", "move it"),
        ("<!ELEMENT a EMPTY‹*¦›>", "remove it"),
        ("<!ELEMENT a (#‹ ¦›PCDATA)>", "no space"),
        ("<!ELEMENT a ‹string¦(#PCDATA)›>", "`(#PCDATA)`"),
        ("<!ENTITY % m '(#PCDATA | b)*'><!ELEMENT a ‹(%m;)*¦%m;›>", "around `(#PCDATA | b)*`"),
        ("<!ELEMENT a (b,‹¦ c)>›\n<!ELEMENT b ANY>", "finish it"),
        ("<!‹ELEMENT¦ATTLIST› a id ID #REQUIRED>", "`<!ATTLIST`"),
        ("<!‹ATTLIST¦ELEMENT› a (b)>", "`<!ELEMENT`"),
    ]);
}

#[test]
fn slips_in_attribute_lists() {
    advises(&[
        ("<!ATTLIST a b ‹¦CDATA ›#REQUIRED>", "add the type"),
        ("<!ATTLIST ‹¦a ›b (x|y) 'x'>", "a name is missing"),
        ("<!ATTLIST a first‹ ¦_›name CDATA #IMPLIED>", "`first_name`"),
        ("<!ATTLIST a my‹ ¦_›id ID #IMPLIED>", "`my_id`"),
        ("<!ATTLIST a b CDATA ‹= ¦›'x'>", "remove the `=`"),
        ("<!ATTLIST a b CDATA ‹DEFAULT ¦›'x'>", "value alone"),
        ("<!ATTLIST a b CDATA ‹OPTIONAL¦#IMPLIED›>", "`#IMPLIED`"),
        ("<!ATTLIST a b CDATA ‹IMPLED¦#IMPLIED›>", "`#IMPLIED`"),
        ("<!ATTLIST a b CDATA‹(20)¦› #IMPLIED>", "no length"),
        ("<!ATTLIST a b CDATA ‹¦#IMPLIED ›required CDATA #IMPLIED>", "add `#IMPLIED`"),
        ("<!ENTITY % b 'b ID‹¦ #IMPLIED›'><!ATTLIST a %b; c CDATA #IMPLIED>", "comes from `%b;`"),
        ("<!ATTLIST a b ID‹ ¦›REF #IMPLIED>", "remove the space"),
        ("<!ATTLIST a b ‹ENUM ¦›(x|y) 'x'>", "remove it"),
        ("<!ATTLIST a b ‹¦(›x|y) 'x'>", "add `(`"),
        ("<!ATTLIST a b (x|y‹¦)› 'x'>", "missing `)`"),
        ("<!ATTLIST a b (x ‹¦| ›y) 'x'>", "put `|`"),
        ("<!ATTLIST a b CDATA 'x'‹,¦› c CDATA 'y'>", "remove it"),
        ("<!ATTLIST a b ID #IMPLIED‹>¦› c CDATA #IMPLIED>", "ends the list above too soon"),
        ("<!ATTLIST a b ID #IMPLIED‹>¦› c (x|y) 'x'>", "ends the list above too soon"),
        ("<!ATTLIST a b ID #IMPLIED‹>¦› c %type; #IMPLIED\n>", "ends the list above too soon"),
    ]);
}

#[test]
fn slips_in_how_markup_starts_and_ends() {
    advises(&[
        ("<!ELEMENT‹S¦› a ANY>", "did you mean `ELEMENT`"),
        ("<!ELEMENT ‹ELEMENT ¦›a (b)>", "remove the spare `ELEMENT`"),
        ("<!‹¦ATTLIST› a b CDATA #IMPLIED>", "write `<!ATTLIST`"),
        ("‹¦<›!ELEMENT a ANY>", "write `<!ELEMENT`"),
        ("‹¦<!›ENTITY a 'b'>", "write `<!ENTITY`"),
        ("<‹¦!›DOCTYPE a []>", "write `<!DOCTYPE`"),
        ("<‹¦?›xml version='1.0'?><!DOCTYPE a []>", "write `<?xml`"),
        ("<?xml‹¦ ›version='1.0'?><!DOCTYPE a []>", "space after `<?xml`"),
        ("<!ELEMENT a ANY>‹</ELEMENT>¦›", "remove it"),
        ("<!ELEMENT a ANY>‹;¦›", "remove it"),
        ("<!ELEMENT a ANY ‹--¦›>", "not `-->`"),
        ("<![INCLUDE‹¦[›\n<!ELEMENT a ANY>]]>", "end it with `[`"),
        ("<![%a;‹¦[›\n%b;]]>", "end it with `[`"),
        ("‹¦<›?a b?>", "starts with `<?`"),
        ("<!‹¦[›%a;[]]>", "`<![`"),
        ("<![INCLUDE[]]‹¦>›\n", "write `]]>`"),
        ("‹¦<!-- ›a note -->", "start it with `<!--`"),
    ]);
}

#[test]
fn the_encoding_that_is_advised_keeps_the_quotes_of_a_file_from_windows() {
    let body = b"<!ENTITY a '\x93caf\xE9\x94'>";
    let error = read(body).error.unwrap();
    let line = error.help().unwrap().split('`').find(|code| code.starts_with("<?xml")).unwrap();
    assert_eq!(read([line.as_bytes(), body].concat()).briefs(), ["<!ENTITY a \"“café”\">"]);
    let marked = read([b"<?xml encoding='UTF-8'?>", &body[..]].concat()).error.unwrap();
    assert!(marked.help().unwrap().contains("windows-1252"));
}

#[test]
fn a_fault_in_an_entity_s_text_leads_to_its_declaration() {
    for text in [
        "\n<!ENTITY % a '(b,,c)'>\n<!ELEMENT e %a;>",
        "\n<!ENTITY % a 'a.mod'>\n<!ENTITY % a ''>%a;",
        "\n<!ENTITY % a '<!ELEMENT e (b>'>\n%a;",
        "<!ENTITY % a ''>\n<!ENTITY a '&#60;'>\n<!ATTLIST e b CDATA '&a;'>",
    ] {
        let error = text.parse::<dtdstream::Document>().unwrap_err();
        assert_eq!(error.related().map(|(at, _)| at.line()), Some(2), "{error:?}");
    }
}
