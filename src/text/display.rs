//! A closure as something to display. `fmt::from_fn` does this only from Rust 1.93.

use std::fmt::{self, Display, Formatter};

pub(crate) fn display_with(write: impl Fn(&mut Formatter<'_>) -> fmt::Result) -> impl Display {
    struct With<F>(F);

    impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Display for With<F> {
        fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
            self.0(f)
        }
    }

    With(write)
}
