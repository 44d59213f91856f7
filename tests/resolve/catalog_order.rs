//! The order of resolution in XML Catalogs 1.1, sections 6 and 7.1.

use dtdstream::Catalog;

use super::catalog;
use crate::support::folder;

/// A public id, a system id and where they lead. An empty text is none.
type Case<'a> = (&'a str, &'a str, &'a str);

/// Starts from the files whose names begin with `start`.
#[track_caller]
fn check(files: &[(&str, &str)], cases: &[Case<'_>]) {
    let texts: Vec<_> = files.iter().map(|(name, entries)| (*name, catalog(entries))).collect();
    let home = folder(&texts.iter().map(|(name, text)| (*name, &**text)).collect::<Vec<_>>());
    let first = files.iter().filter(|file| file.0.starts_with("start"));
    let catalog = Catalog::from_paths(first.map(|file| home.path().join(file.0))).unwrap();
    for &(public, system, expected) in cases {
        let [public, system] = [public, system].map(|id| Some(id).filter(|id| !id.is_empty()));
        let found = catalog.lookup(public, system).unwrap().map(|found| match found.as_path() {
            Some(path) => path.strip_prefix(&home).unwrap().to_str().unwrap().replace('\\', "/"),
            None => found.as_str().to_owned(),
        });
        assert_eq!(found.unwrap_or_default(), expected, "{public:?} {system:?}");
    }
}

#[test]
fn kinds_of_entry_rank_by_the_standard_and_not_by_position() {
    let entries = "<nextCatalog catalog='next'/>
        <delegatePublic publicIdStartString='P' catalog='delegate'/>
        <public publicId='P1' uri='public'/><public publicId='P1' uri='second'/>
        <delegateSystem systemIdStartString='xx:/' catalog='delegate'/>
        <systemSuffix systemIdSuffix='s' uri='suffix'/>
        <systemSuffix systemIdSuffix='ss' uri='long'/><systemSuffix systemIdSuffix='ss' uri='second'/>
        <rewriteSystem systemIdStartString='xx:/r' rewritePrefix='short/'/>
        <rewriteSystem systemIdStartString='xx:/r/2/' rewritePrefix='two/v'/>
        <system systemId='xx:/r/s' uri='system'/><system systemId='xx:/r/s' uri='second'/>";
    let delegate =
        "<system systemId='xx:/d' uri='by-system'/><public publicId='P2' uri='by-public'/>";
    let next = "<public publicId='N' uri='next'/><public publicId='P3' uri='next'/>
        <system systemId='xx:/e' uri='next'/>";
    check(
        &[("start", entries), ("delegate", delegate), ("next", next)],
        &[
            ("P1", "xx:/r/s", "system"),
            ("P1", "xx:/r/a%20s", "short/a s"),
            ("P1", "xx:/r/2/s", "two/vs"),
            ("P1", "xx:/s", "suffix"),
            ("P1", "xx:/ss", "long"),
            ("P1", "xx:/d", "by-system"),
            ("P1", "other", "public"),
            ("P2", "other", "by-public"),
            ("N", "other", "next"),
            // Delegation drops the other id, and never comes back.
            ("P2", "xx:/e", ""),
            ("P3", "", ""),
        ],
    );
}

#[test]
fn next_catalogs_come_before_the_rest_of_the_list_and_delegates_longest_first() {
    let maps = |ids: &str, uri: &str| -> String {
        ids.chars().map(|id| format!("<public publicId='{id}{id}' uri='{uri}'/>")).collect()
    };
    let start =
        "<nextCatalog catalog='missing'/><nextCatalog catalog='sub/a'/><nextCatalog catalog='b'/>
        <delegatePublic publicIdStartString='D' catalog='short'/>
        <delegatePublic publicIdStartString='DD' catalog='long'/>";
    check(
        &[
            ("start", start),
            ("sub/a", "<nextCatalog catalog='../start'/><nextCatalog catalog='deep'/>"),
            ("sub/deep", &maps("1", "deep")),
            ("b", &maps("12", "b")),
            ("start2", &maps("123", "last")),
            ("short", &(maps("D", "short") + "<public publicId='DDD' uri='short'/>")),
            ("long", &maps("D", "long")),
        ],
        &[
            ("11", "", "sub/deep"),
            ("22", "", "b"),
            ("33", "", "last"),
            ("44", "", ""),
            ("DD", "", "long"),
            ("DDD", "", "short"),
        ],
    );
}

#[test]
fn delegation_in_a_loop_ends() {
    let entries = "<delegateSystem systemIdStartString='x' catalog='start'/>
        <delegatePublic publicIdStartString='P' catalog='./start'/>
        <group prefer='system'><public publicId='P1' uri='found'/></group>";
    check(&[("start", entries)], &[("P", "x", ""), ("P", "y", ""), ("P1", "y", "found")]);
}

#[test]
fn prefer_system_hides_public_entries_when_there_is_a_system_id() {
    let entries = "<group prefer='system'><public publicId='A' uri='a'/><public publicId='B' uri='b'/>
        <delegatePublic publicIdStartString='D' catalog='d'/></group><public publicId='B' uri='later'/>";
    check(
        &[("start", entries), ("d", "<public publicId='D' uri='d'/>")],
        &[
            ("A", "", "a"),
            ("A", "s", ""),
            ("B", "", "b"),
            ("B", "s", "later"),
            ("D", "", "d"),
            ("D", "s", ""),
            ("", "urn:publicid:A", "a"),
        ],
    );
}

#[test]
fn the_user_chooses_what_is_preferred_where_a_catalog_does_not() {
    let entries = "<public publicId='A' uri='xx:/a'/>
        <group prefer='public'><public publicId='B' uri='xx:/b'/></group>";
    let home = folder(&[("c.xml", &catalog(entries))]);
    let catalog = Catalog::from_path(home.path().join("c.xml")).unwrap().prefer_system(true);
    for (public, system, found) in
        [("A", Some("s"), false), ("A", None, true), ("B", Some("s"), true)]
    {
        assert_eq!(catalog.lookup(Some(public), system).unwrap().is_some(), found, "{public}");
    }
}

#[test]
fn bases_nest_and_foreign_elements_are_ignored() {
    let entries = "<group xml:base='lib/'><public publicId='A' uri='a'/>
          <public publicId='B' xml:base='v2/index.xml' uri='b'/>
          <public publicId='C' xml:base='..' uri='c'/></group>
        <public publicId='D' uri='d'/><public publicId='no uri'/><uri name='U' uri='u'/>
        <group xml:base='xx://mirror/dtd/'><public publicId='E' uri='../e'/>
          <rewriteSystem systemIdStartString='yy:/' rewritePrefix='all/'/></group>
        <o:group xmlns:o='other'><public publicId='F' uri='f'/></o:group>
        <public xmlns='other' publicId='G' uri='g'/>";
    check(
        &[("start", entries)],
        &[
            ("A", "", "lib/a"),
            ("B", "", "lib/v2/b"),
            ("C", "", "c"),
            ("D", "", "d"),
            ("E", "", "xx://mirror/e"),
            ("", "yy:/m", "xx://mirror/dtd/all/m"),
            ("F", "", ""),
            ("G", "", ""),
        ],
    );
}

#[test]
fn ids_are_normalised_on_both_sides() {
    let entries =
        "<public publicId=' -//A//DTD\n B::C+D;%//EN ' uri='p'/><public publicId='Q' uri='q'/>
        <public publicId='urn:publicid:q' uri='never'/>
        <system systemId='xx:/a b/é' uri='s'/><system systemId='xx:/%7bc%7D' uri='t'/>";
    let urn = "URN:publicid:-:A:DTD+B;C%2BD%3b%25:EN";
    check(
        &[("start", entries)],
        &[
            ("-//A//DTD \t B::C+D;%//EN", "", "p"),
            (urn, "", "p"),
            ("", urn, "p"),
            ("Q", urn, "q"),
            ("q", "", ""),
            ("", "xx:/a%20b/%c3%A9", "s"),
            ("", "xx:/{c}", "t"),
        ],
    );
}

#[test]
fn a_rewrite_never_leaves_its_prefix() {
    let entries = "<rewriteSystem systemIdStartString='xx:/a/' rewritePrefix='lib/'/>
        <rewriteSystem systemIdStartString='xx:/b/' rewritePrefix='.'/>
        <rewriteSystem systemIdStartString='xx:/c/' rewritePrefix='yy://mirror'/>
        <rewriteSystem systemIdStartString='xx:/d/' rewritePrefix='yy://mirror/d/'/>";
    let escapes = ["../s", "m/../../s", "%2e%2E/s", ".%2e%2fs", "..\\s", "..%5Cs", ".."];
    let ids = escapes.map(|rest| [format!("xx:/a/{rest}"), format!("xx:/d/{rest}")]).concat();
    let mut cases: Vec<Case<'_>> = ids.iter().map(|id| ("", id.as_str(), "")).collect();
    cases.extend([
        ("", "xx:/a//etc/s", "lib/etc/s"),
        ("", "xx:/a/%2Fetc/s", "lib/etc/s"),
        ("", "xx:/a/%252e%252e/s", "lib/%2e%2e/s"),
        ("", "xx:/a/..m", "lib/..m"),
        ("", "xx:/b/./s", "s"),
        ("", "xx:/c/.other/s", ""),
        ("", "xx:/c//s", "yy://mirror/s"),
    ]);
    check(&[("start", entries)], &cases);
}
