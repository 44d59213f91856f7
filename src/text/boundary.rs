//! Rounding an offset to a character boundary. `str` does this itself only from Rust 1.91.

pub(crate) trait Boundaries {
    /// The last boundary that is not after `at`.
    fn boundary_before(&self, at: usize) -> usize;

    /// The first boundary that is not before `at`, or the end.
    fn boundary_after(&self, at: usize) -> usize;
}

impl Boundaries for str {
    #[inline]
    fn boundary_before(&self, at: usize) -> usize {
        (1..=at.min(self.len())).rfind(|&at| self.is_char_boundary(at)).unwrap_or(0)
    }

    #[inline]
    fn boundary_after(&self, at: usize) -> usize {
        (at..self.len()).find(|&at| self.is_char_boundary(at)).unwrap_or(self.len())
    }
}
