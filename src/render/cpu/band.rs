//! The rows of an image that one thread paints at a time.

/// Some rows of an image, and the rows that symmetry makes from them.
pub struct Band<'a> {
    pub first_row: usize,
    /// The pixels that are computed.
    pub own: &'a mut [[u8; 3]],
    /// Their images in the bottom half. The middle row of an odd height has none.
    pub mirrored: &'a mut [[u8; 3]],
}
