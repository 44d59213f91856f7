//! Content models that are not deterministic, as XML Schema gets them.

use std::collections::HashSet;

use dtdstream::generate::xsd;
use dtdstream::{Document, Schema};
use fastrand::Rng;

use super::{convert, warnings};

/// A DTD in which `r` has `model`.
fn dtd(model: &str) -> String {
    let children: String = ('a'..='q').map(|name| format!("<!ELEMENT {name} EMPTY>")).collect();
    format!("{children} <!ELEMENT r ({model})>")
}

/// What XML Schema gets for `model`, in DTD syntax, and whether it came with a warning.
fn converted(model: &str) -> (String, bool) {
    let output = convert(xsd, &dtd(model));
    let (_, body) = output.text().split_once(r#"<xs:element name="r">"#).unwrap();
    // Each open group's members and suffix.
    let mut open = vec![(Vec::new(), "")];
    for line in body.lines().map(str::trim) {
        let suffix = match (line.contains("minOccurs"), line.contains("maxOccurs")) {
            (false, false) => "",
            (true, false) => "?",
            (false, true) => "+",
            (true, true) => "*",
        };
        let member = if let Some(rest) = line.strip_prefix("<xs:element ref=\"") {
            format!("{}{suffix}", &rest[..1])
        } else if line == "</xs:choice>" || line == "</xs:sequence>" {
            let (members, suffix) = open.pop().unwrap();
            format!("({}){suffix}", members.join(if line == "</xs:choice>" { "|" } else { "," }))
        } else {
            if line.starts_with("<xs:choice") || line.starts_with("<xs:sequence") {
                open.push((Vec::new(), suffix));
            }
            continue;
        };
        open.last_mut().unwrap().0.push(member);
    }
    (open[0].0.concat(), warnings(&output) == ["wider-model"])
}

fn is_deterministic(model: &str) -> bool {
    let document: Document = dtd(model).parse().unwrap();
    Schema::new(&document).element("r").unwrap().ambiguity().is_none()
}

/// Whether `outer` accepts all that `inner` does.
fn includes(outer: &str, inner: &str) -> bool {
    let [outer, inner] = [outer, inner].map(|model| {
        let document: Document = dtd(model).parse().unwrap();
        Schema::new(&document).element("r").unwrap().automaton().unwrap()
    });
    let (mut seen, mut waiting) = (HashSet::new(), vec![(outer.start(), inner.start())]);
    while let Some((wide, narrow)) = waiting.pop() {
        if inner.may_end(narrow) && !outer.may_end(wide) {
            return false;
        }
        for (child, next) in inner.transitions(narrow) {
            let Some(wide) = outer.step(wide, child) else { return false };
            waiting.extend(seen.insert((wide, next)).then_some((wide, next)));
        }
    }
    true
}

fn random_model(rng: &mut Rng, depth: usize) -> String {
    let suffix = ["", "", "", "?", "*", "+"][rng.usize(..6)];
    if depth == 0 || rng.u8(..4) == 0 {
        return format!("{}{suffix}", rng.char('a'..='f'));
    }
    let members: Vec<_> = (0..rng.usize(2..4)).map(|_| random_model(rng, depth - 1)).collect();
    format!("({}){suffix}", members.join(if rng.bool() { "," } else { "|" }))
}

#[test]
fn common_mistakes_get_the_model_that_a_person_would_write() {
    for (model, expected) in [
        ("(a, b) | (a, c)", "(a,(b|c))"),
        ("a?, a", "(a,a?)"),
        ("a*, a", "(a+)"),
        ("(a | b)*, a", "(b*,a)+"),
        (
            "a?, b?, c*, d?, e?, f?, g?, h?, i?, j?, k?, k?",
            "(a?,b?,c*,d?,e?,f?,g?,h?,i?,j?,(k,k?)?)",
        ),
    ] {
        assert_eq!(converted(model), (expected.to_owned(), false), "{model}");
    }
}

#[test]
fn a_model_with_no_deterministic_equal_is_widened() {
    // The first is Brüggemann-Klein and Wood's example. The last has 2^41 states.
    assert_eq!(converted("(a | b)*, a, (a | b)"), ("(a|b)+".to_owned(), true));
    let within = converted("c, (d | ((a | b)*, a, (a | b)))?, e+");
    assert_eq!(within, ("(c,(d|(a|b)+)?,e+)".to_owned(), true));
    assert_eq!(
        converted(&format!("((a | b)*, a{})?", ", (a | b)".repeat(40))),
        ("(a|b)*".to_owned(), true)
    );
}

#[test]
fn random_models_become_deterministic_and_stay_equal_unless_there_is_a_warning() {
    let (mut rng, mut widened, mut doubled) = (Rng::with_seed(18), 0, 0);
    for _ in 0..1500 {
        let mut model = random_model(&mut rng, 3);
        // Said twice, a deterministic model is no longer one, but surely has an equal that is.
        let has_equal = is_deterministic(&model);
        if has_equal {
            (model, doubled) = (format!("{model} | {model}"), doubled + 1);
        }
        let (got, is_wider) = converted(&model);
        assert!(is_deterministic(&got) && includes(&got, &model), "{model} became {got}");
        assert!(if is_wider { !has_equal } else { includes(&model, &got) }, "{model} became {got}");
        widened += usize::from(is_wider);
    }
    assert!(widened > 100 && doubled > 100, "{widened} widened, {doubled} doubled");
}
