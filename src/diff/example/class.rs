//! What a part of a document means for the rest of it.

/// Elements can be judged one by one, except for `VC: IDREF`: a reference needs an ID somewhere. So
/// the smallest part is sought for each class, and only a whole document must be
/// [valid](Self::is_valid).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::diff) struct Class(u8);

/// How many classes there are for IDs alone. A partner doubles them.
const LEVELS: u8 = 3;

/// One value for each class, where the class is possible.
pub(in crate::diff) type ByClass<T> = [Option<T>; 2 * LEVELS as usize];

impl Class {
    /// It has no reference, and no place for an ID.
    pub(in crate::diff) const PLAIN: Self = Self(0);
    /// It has a reference, and no place for an ID.
    pub(super) const NEEDS_ID: Self = Self(1);
    /// It has a place for an ID, to which all references can point.
    pub(super) const HAS_ID: Self = Self(2);
    /// It has an element that can be the second party to a clash over an ID.
    pub(super) const HAS_PARTNER: Self = Self(LEVELS);

    /// The class of two parts together.
    pub(in crate::diff) fn and(self, other: Self) -> Self {
        let level = (self.0 % LEVELS).max(other.0 % LEVELS);
        Self(level + if self.has_partner() || other.has_partner() { LEVELS } else { 0 })
    }

    pub(super) fn is_valid(self) -> bool {
        self.0 % LEVELS != Self::NEEDS_ID.0
    }

    pub(super) fn has_partner(self) -> bool {
        self.0 >= LEVELS
    }

    pub(super) fn index(self) -> usize {
        self.0.into()
    }

    /// The classes that have a value, each with it.
    pub(super) fn each<T: Copy>(values: ByClass<T>) -> impl Iterator<Item = (Self, T)> + Clone {
        values.into_iter().zip(0..).filter_map(|(value, class)| Some((Self(class), value?)))
    }
}

/// How large a part is, and its class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::diff) struct Measure {
    /// Its elements and attributes. The count stops at the greatest number.
    pub(in crate::diff) size: u32,
    pub(in crate::diff) class: Class,
}

impl Measure {
    pub(in crate::diff) const NOTHING: Self = Self { size: 0, class: Class::PLAIN };

    /// The measure of two parts together.
    pub(in crate::diff) fn and(self, other: Self) -> Self {
        Self { size: self.size.saturating_add(other.size), class: self.class.and(other.class) }
    }
}
