//! Convolutional networks over time, and the files that hold fitted ones. `scripts/network.py` writes those.
//!
//! A weights file is text, with a blank line between its layers. A layer's first line is `KIND TAPS DILATION`. Then
//! comes a line for each output, which gives a weight for each input of each tap, and last the bias. A line that
//! starts with # is a comment.

use super::math::dot;

/// A long sequence is run in blocks of this many steps, which bounds the memory.
const BLOCK_STEPS: usize = 3000;

/// The same number of values for each step in time.
#[derive(Clone, Debug, PartialEq)]
pub struct Sequence {
    width: usize,
    values: Vec<f32>,
}

impl Sequence {
    /// The steps must be equally long, and there must be at least one.
    pub fn of_steps(steps: impl IntoIterator<Item: AsRef<[f32]>>) -> Self {
        let mut sequence = Self { width: 0, values: Vec::new() };
        for step in steps {
            sequence.width = step.as_ref().len();
            sequence.values.extend(step.as_ref());
        }
        sequence
    }

    pub fn steps(&self) -> std::slice::ChunksExact<'_, f32> {
        self.values.chunks_exact(self.width)
    }
}

/// What a layer does with its weighted sums.
#[derive(Clone, Copy)]
enum Kind {
    Linear,
    /// Negative sums become 0.
    Relu,
    /// As [`Self::Relu`], and then the layer's input is added.
    Residual,
}

/// A convolution over time. Beyond the ends of the sequence it reads zeros.
pub struct Layer {
    kind: Kind,
    /// How many steps it reads for each that it gives. The number is odd, and the middle one is the present.
    taps: usize,
    /// The steps from one tap to the next.
    dilation: usize,
    /// For each output, the weight of each input and then the bias.
    rows: Vec<Vec<f32>>,
}

impl Layer {
    /// The layers in the text of a weights file.
    pub fn parse_all(text: &str) -> Vec<Self> {
        let lines: Vec<&str> = text.lines().filter(|line| !line.starts_with('#')).collect();
        let layers: Option<_> = lines.split(|line| line.is_empty()).map(Self::parse).collect();
        layers.expect("the weights files are built in, and the tests read each")
    }

    fn parse(lines: &[&str]) -> Option<Self> {
        let (header, rows) = lines.split_first()?;
        let mut words = header.split(' ');
        let kind = match words.next()? {
            "linear" => Kind::Linear,
            "relu" => Kind::Relu,
            "residual" => Kind::Residual,
            _ => return None,
        };
        let parse_row = |line: &&str| line.split(' ').map(|number| number.parse().ok()).collect();
        Some(Self {
            kind,
            taps: words.next()?.parse().ok()?,
            dilation: words.next()?.parse().ok()?,
            rows: rows.iter().map(parse_row).collect::<Option<_>>()?,
        })
    }

    /// The weighted sum for each output, given the inputs of all the taps.
    pub fn sums(&self, inputs: &[f32]) -> impl Iterator<Item = f32> {
        self.rows.iter().map(move |row| {
            debug_assert_eq!(row.len(), inputs.len() + 1);
            let bias = row[inputs.len()];
            dot(row, inputs) + bias
        })
    }

    /// How many steps it reaches on each side.
    fn radius(&self) -> usize {
        self.taps / 2 * self.dilation
    }

    fn run(&self, input: &Sequence) -> Sequence {
        let padding = vec![0.0; self.radius() * input.width];
        let padded = [&padding[..], &input.values, &padding].concat();
        let mut values = Vec::with_capacity(input.steps().len() * self.rows.len());
        let mut tapped = Vec::with_capacity(self.taps * input.width);
        for (index, step) in input.steps().enumerate() {
            tapped.clear();
            for tap in 0..self.taps {
                tapped
                    .extend_from_slice(&padded[(index + tap * self.dilation) * input.width..][..input.width]);
            }
            let sums = self.sums(&tapped);
            match self.kind {
                Kind::Linear => values.extend(sums),
                Kind::Relu => values.extend(sums.map(|sum| sum.max(0.0))),
                Kind::Residual => values.extend(sums.zip(step).map(|(sum, input)| input + sum.max(0.0))),
            }
        }
        Sequence { width: self.rows.len(), values }
    }
}

/// Passes a sequence through layers in turn. The result has as many steps.
pub fn run(layers: &[Layer], input: &Sequence) -> Sequence {
    let radius: usize = layers.iter().map(Layer::radius).sum();
    let length = input.steps().len();
    let run_block = |start: usize| {
        let end = length.min(start + BLOCK_STEPS);
        // With all that the layers reach on each side, a block gives what the whole sequence would.
        let first = start.saturating_sub(radius);
        let values = input.values[first * input.width..length.min(end + radius) * input.width].to_vec();
        let output =
            layers.iter().fold(Sequence { values, ..*input }, |sequence, layer| layer.run(&sequence));
        output.values[(start - first) * output.width..(end - first) * output.width].to_vec()
    };
    Sequence {
        width: layers.last().map_or(input.width, |layer| layer.rows.len()),
        values: (0..length).step_by(BLOCK_STEPS).flat_map(run_block).collect(),
    }
}

/// The probability that has these log-odds.
pub fn logistic(logit: f32) -> f32 {
    1.0 / (1.0 + (-logit).exp())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_layer_reads_its_taps_from_the_earliest() {
        let input = Sequence::of_steps([[1.0], [2.0], [3.0], [4.0]]);
        for (text, expected) in [
            ("# A comment.\nlinear 3 1\n1 0 -10 0.5", [-19.5, -28.5, -37.5, 3.5]),
            ("relu 3 2\n1 0 -1 0", [0.0, 0.0, 1.0, 2.0]),
            ("residual 1 1\n-1 3\n\nlinear 1 1\n2 0", [6.0, 6.0, 6.0, 8.0]),
        ] {
            assert_eq!(run(&Layer::parse_all(text), &input).values, expected, "{text}");
        }
    }

    #[test]
    fn blocks_give_what_the_whole_sequence_would() {
        let mut random = fastrand::Rng::with_seed(1);
        let input = Sequence::of_steps((0..2 * BLOCK_STEPS + 7).map(|_| [random.f32()]));
        let layers = Layer::parse_all("residual 3 9\n1 -2 3 0\n\nlinear 3 4\n2 1 -1 0\n1 1 1 1");
        assert_eq!(run(&layers, &input), layers[1].run(&layers[0].run(&input)));
    }
}
