//! The railroad diagram of a content model.

use dtdstream::{Content, Occurrence, Particle, Term};
use maud::{Markup, PreEscaped, html};
use railroad::{
    Choice, Diagram, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence, SimpleEnd,
    SimpleStart, Stack, Terminal,
};

use super::addresses::Kind;
use super::links::Links;
use super::prose::short;

/// A choice among more names is one box, with its names listed below the diagram.
const MOST_TRACKS: usize = 8;
/// A model with deeper groups, or more boxes, gets no diagram. The first bounds the recursion here
/// and in `railroad`.
const DEEPEST: usize = 12;
const MOST_BOXES: usize = 300;
/// The pixels that there are for a diagram on a desk, and on a phone.
const WIDE: i64 = 840;
const NARROW: i64 = 360;
/// The pixels that the tracks around a group, or between two parts of it, take.
const MARGIN: i64 = 48;
const GAP: i64 = 10;

type Track = Box<dyn Node>;

/// The diagram with the names of its large choices, unless there is nothing or too much to draw.
pub(super) fn figure(links: Links<'_>, content: Content<'_>) -> Option<Markup> {
    let draw = |room| {
        let mut drawing = Drawing { links, choices: Vec::new(), boxes: 0 };
        let track = drawing.content(content, room - MARGIN)?;
        let ends: Vec<Track> = vec![Box::new(SimpleStart), track, Box::new(SimpleEnd)];
        Some((Diagram::new(Sequence::new(ends)), drawing.choices))
    };
    let (wide, choices) = draw(WIDE)?;
    let narrow = (width(&wide) > NARROW).then(|| draw(NARROW)).flatten();
    let narrow = narrow.map(|it| it.0).filter(|narrow| width(narrow) < width(&wide));
    Some(html! {
        figure.wide[narrow.is_some()] { (svg(wide)) }
        @if let Some(narrow) = narrow { figure.narrow { (svg(narrow)) } }
        @for (number, names) in (1..).zip(&choices) {
            details {
                summary { (choice_label(number, names.len())) " elements" }
                // A link to the inside of `details` opens it.
                div.choice id={ "choice-" (number) } { (links.list(Kind::Element, names.iter().copied())) }
            }
        }
    })
}

fn width(node: &impl Node) -> i64 {
    node.compute_geometry().width
}

/// `railroad` escapes its labels and links.
fn svg(mut diagram: Diagram<impl Node>) -> Markup {
    let width = width(&diagram);
    diagram.attr("width".into()).or_insert(width.to_string());
    if width <= NARROW * 4 / 3 {
        // It stays legible if a phone makes it fit. A wider one scrolls.
        diagram.attr("data-shrinks".into()).or_default();
    }
    diagram.attr("aria-label".into()).or_insert("Diagram of the content model".into());
    PreEscaped(diagram.to_string())
}

fn choice_label(number: usize, names: usize) -> String {
    format!("Choice {number}: one of {names}")
}

struct Drawing<'a, 'm> {
    links: Links<'a>,
    /// The names of each choice that is drawn as one box.
    choices: Vec<Vec<&'m str>>,
    boxes: usize,
}

impl<'m> Drawing<'_, 'm> {
    fn content(&mut self, content: Content<'m>, room: i64) -> Option<Track> {
        let text = || -> Track { Box::new(Terminal::new("text".into())) };
        let mut tracks = vec![text()];
        match content {
            Content::Empty => return None,
            Content::Children(model) => return self.particle(model, room, 0),
            Content::Any => tracks.push(Box::new(NonTerminal::new("any element".into()))),
            Content::Mixed(mixed) if mixed.names().next().is_none() => return Some(text()),
            Content::Mixed(mixed) => tracks.extend(self.names(mixed.names().collect())?),
        }
        Some(occurring(Box::new(Choice::new(tracks)), Occurrence::ZeroOrMore))
    }

    fn particle(&mut self, particle: Particle<'m>, room: i64, depth: usize) -> Option<Track> {
        (depth <= DEEPEST).then_some(())?;
        let room = room - MARGIN * i64::from(particle.occurrence() != Occurrence::Once);
        let track = match particle.term() {
            Term::Name(name) => self.name(name)?,
            Term::Sequence(parts) => {
                let parts = parts.map(|part| self.particle(part, room - MARGIN, depth + 1));
                rows(parts.collect::<Option<_>>()?, room)
            }
            Term::Choice(parts) => {
                let name = |part: Particle<'m>| match (part.term(), part.occurrence()) {
                    (Term::Name(name), Occurrence::Once) => Some(name),
                    _ => None,
                };
                let mut tracks = self.names(parts.clone().filter_map(name).collect())?;
                for part in parts.filter(|&part| name(part).is_none()) {
                    tracks.push(self.particle(part, room - MARGIN, depth + 1)?);
                }
                if tracks.len() == 1 { tracks.pop()? } else { Box::new(Choice::new(tracks)) }
            }
        };
        Some(occurring(track, particle.occurrence()))
    }

    /// The tracks for a choice among `names`.
    fn names(&mut self, names: Vec<&'m str>) -> Option<Vec<Track>> {
        if names.len() <= MOST_TRACKS {
            return names.into_iter().map(|name| self.name(name)).collect();
        }
        let count = names.len();
        let number = 1 + self.choices.iter().position(|it| *it == names).unwrap_or_else(|| {
            self.choices.push(names);
            self.choices.len() - 1
        });
        Some(vec![self.labelled(choice_label(number, count), Some(format!("#choice-{number}")))?])
    }

    fn name(&mut self, name: &str) -> Option<Track> {
        self.labelled(short(name), self.links.href(Kind::Element, name))
    }

    fn labelled(&mut self, label: String, href: Option<String>) -> Option<Track> {
        self.boxes += 1;
        let node = NonTerminal::new(label);
        (self.boxes <= MOST_BOXES).then(|| match href {
            Some(href) => Box::new(Link::new(node, href)) as Track,
            None => Box::new(node),
        })
    }
}

fn occurring(track: Track, occurrence: Occurrence) -> Track {
    match occurrence {
        Occurrence::Once => track,
        Occurrence::Optional => Box::new(Optional::new(track)),
        Occurrence::OneOrMore => Box::new(Repeat::new(track, Empty)),
        Occurrence::ZeroOrMore => Box::new(Optional::new(Repeat::new(track, Empty))),
    }
}

/// A sequence, broken into rows if it is wider than the `room`.
fn rows(parts: Vec<Track>, room: i64) -> Track {
    let widths: Vec<_> = parts.iter().map(|part| width(part) + GAP).collect();
    if parts.len() == 1 || widths.iter().sum::<i64>() <= room {
        return Box::new(Sequence::new(parts));
    }
    let (mut rows, mut left) = (Vec::<Sequence<Track>>::new(), 0);
    for (part, width) in parts.into_iter().zip(widths) {
        match rows.last_mut() {
            Some(row) if width <= left => _ = row.push(part),
            _ => {
                rows.push(Sequence::new(vec![part]));
                left = room - MARGIN;
            }
        }
        left -= width;
    }
    Box::new(Stack::new(rows))
}
