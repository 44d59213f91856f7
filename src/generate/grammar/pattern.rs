//! A content model as a tree.

use crate::decl::content::Occurrence;

/// What makes a pattern bounds its depth, so that all else may recurse on it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::generate) enum Pattern {
    Text,
    /// By its index in the grammar.
    Element(usize),
    /// By its index in the grammar.
    Group(usize),
    /// Two or more.
    Sequence(Vec<Pattern>),
    /// Two or more.
    Choice(Vec<Pattern>),
    /// Not once, and not of another repeat.
    Repeat(Box<Pattern>, Occurrence),
}

impl Pattern {
    /// The `members` as a sequence or a choice, unless there is only one, or none.
    pub(in crate::generate) fn joined(
        mut members: Vec<Self>,
        join: fn(Vec<Self>) -> Self,
    ) -> Option<Self> {
        if members.len() > 1 { Some(join(members)) } else { members.pop() }
    }

    pub(in crate::generate) fn repeated(self, occurrence: Occurrence) -> Self {
        match self {
            _ if occurrence == Occurrence::Once => self,
            Self::Repeat(_, inner) if inner == occurrence => self,
            // Any two different suffixes make a `*`.
            Self::Repeat(body, _) => Self::Repeat(body, Occurrence::ZeroOrMore),
            _ => Self::Repeat(Box::new(self), occurrence),
        }
    }

    /// Calls `visit` with this pattern and each inside it, in order. It does not enter groups.
    pub(in crate::generate) fn walk(&self, visit: &mut impl FnMut(&Self)) {
        visit(self);
        match self {
            Self::Sequence(members) | Self::Choice(members) => {
                members.iter().for_each(|member| member.walk(visit));
            }
            Self::Repeat(body, _) => body.walk(visit),
            Self::Text | Self::Element(_) | Self::Group(_) => {}
        }
    }
}
