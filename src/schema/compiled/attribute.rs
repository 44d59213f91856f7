//! What holds for one attribute of one element.

use std::ops::Range;

use crate::decl::attlist::{AttributeType, DefaultKind};

/// An attribute's number among all that a DTD defines. Those of one element are adjacent.
pub(crate) type AttributeId = u32;

/// The ranges are of the text and the values that the rules of a DTD share.
pub(crate) struct AttributeRule {
    pub(super) name: Range<usize>,
    /// The default value, which is empty if there is none.
    pub(super) value: Range<usize>,
    /// The values that its type lists.
    pub(super) listed: Range<usize>,
    pub(crate) kind: AttributeType,
    pub(crate) default: DefaultKind,
    /// Whether it is defined in external markup (section 2.9).
    pub(crate) external: bool,
}

impl AttributeRule {
    #[inline]
    pub(crate) fn has_default(&self) -> bool {
        matches!(self.default, DefaultKind::Fixed | DefaultKind::Value)
    }

    /// The bytes that applying its default adds to a tag.
    #[inline]
    pub(crate) fn default_cost(&self) -> u64 {
        if self.has_default() {
            (self.name.len() + self.value.len() + " =''".len()) as u64
        } else {
            0
        }
    }
}
