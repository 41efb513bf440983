//! Arithmetic on slices that several stages of the analysis share.

/// The dot product of two slices, up to the length of the shorter.
pub fn dot(a: &[f32], b: &[f32]) -> f32 {
    // The compiler may not reorder one running sum, but it can keep separate ones in a vector register.
    const LANES: usize = 8;
    let length = a.len().min(b.len());
    let (a_chunks, a_rest) = a[..length].as_chunks::<LANES>();
    let (b_chunks, b_rest) = b[..length].as_chunks::<LANES>();
    let mut sums = [0.0; LANES];
    for (a, b) in a_chunks.iter().zip(b_chunks) {
        for lane in 0..LANES {
            sums[lane] += a[lane] * b[lane];
        }
    }
    a_rest.iter().zip(b_rest).map(|(a, b)| a * b).chain(sums).sum()
}

/// The Euclidean length of a vector.
pub fn norm(values: &[f32]) -> f32 {
    dot(values, values).sqrt()
}

/// The arithmetic mean, which is NaN for an empty slice.
pub fn mean(values: &[f32]) -> f32 {
    values.iter().sum::<f32>() / values.len() as f32
}

/// Interpolates linearly, giving `from` at a fraction of 0 and `to` at 1.
pub fn lerp(from: f32, to: f32, fraction: f32) -> f32 {
    from + (to - from) * fraction
}

/// The item at `centre` and up to `radius` items on each side of it.
pub fn neighbourhood<T>(items: &[T], centre: usize, radius: usize) -> &[T] {
    &items[centre.saturating_sub(radius)..items.len().min(centre + radius + 1)]
}

/// The index of the greatest value. A tie goes to the earliest.
pub fn first_argmax(values: &[f32]) -> usize {
    (0..values.len()).rev().max_by(|&a, &b| values[a].total_cmp(&values[b])).unwrap_or(0)
}

/// The index of the greatest value. A tie goes to the latest.
pub fn last_argmax(values: &[f32]) -> usize {
    (0..values.len()).max_by(|&a, &b| values[a].total_cmp(&values[b])).unwrap_or(0)
}

/// Values as whole numbers of thousandths, which are short to print.
pub fn thousandths(values: &[f32]) -> Vec<i32> {
    values.iter().map(|value| (1e3 * value).round() as i32).collect()
}
