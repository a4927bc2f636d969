use std::fmt;

/// Prints a number with the fewest digits that read back exactly, and no `.0` or `-0`.
#[derive(Clone, Copy)]
pub(crate) struct Shortest(pub f64);

impl Shortest {
    #[inline]
    pub fn text(self, buffer: &mut zmij::Buffer) -> &str {
        // Adding zero turns -0 into 0.
        let digits = buffer.format(self.0 + 0.0);
        digits.strip_suffix(".0").unwrap_or(digits)
    }
}

impl fmt::Display for Shortest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.text(&mut zmij::Buffer::new()))
    }
}
