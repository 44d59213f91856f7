//! Where an event is, worked out only if someone asks.

use std::fmt;

use crate::entity::{Stack, Trace};

/// It takes no part in equality.
#[derive(Clone)]
pub(super) enum Spot<'a> {
    /// At the mark of the top frame.
    Current(&'a Stack),
    Known(Trace),
}

impl Spot<'_> {
    pub(super) fn trace(&self) -> Trace {
        match self {
            Self::Current(stack) => stack.top().at_mark(),
            Self::Known(trace) => trace.clone(),
        }
    }

    pub(super) fn into_owned(self) -> Spot<'static> {
        Spot::Known(self.trace())
    }
}

impl PartialEq for Spot<'_> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Spot<'_> {}

impl fmt::Debug for Spot<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.trace().location.fmt(f)
    }
}

/// Gives types that have a `spot` the methods `location` and `chain`.
macro_rules! spotted {
    ($($name:ident),*) => {$(
        impl $name<'_> {
            /// Where this starts. What comes from an internal entity is located at its reference.
            pub fn location(&self) -> $crate::location::Location {
                self.spot.trace().location
            }

            /// The references through which this was read, innermost first.
            pub fn chain(&self) -> Vec<$crate::error::ChainLink> {
                self.spot.trace().links()
            }
        }
    )*};
}
pub(super) use spotted;
