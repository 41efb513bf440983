//! Stereo frames, and mixing any other layout of channels into them.

use symphonia::core::audio::{Channels, GenericAudioBufferRef, Position};

/// One frame of sound: a left and a right sample, where 1 is full scale.
pub type Stereo = [f32; 2];

/// The gain of a centre or surround channel in the downmix: about −3 dB, as is usual.
const SURROUND_GAIN: f32 = 0.7;
/// The gain of the low-frequency effects channel on each side of the downmix.
const LFE_GAIN: f32 = 0.3;

/// Appends decoded sound to `block` as stereo. `interleaved` is scratch space that is kept between calls.
pub fn append_as_stereo(
    sound: &GenericAudioBufferRef<'_>,
    interleaved: &mut Vec<f32>,
    block: &mut Vec<Stereo>,
) {
    sound.copy_to_vec_interleaved(interleaved);
    match sound.spec().channels().count() {
        0 | 1 => block.extend(interleaved.iter().map(|&sample| [sample; 2])),
        2 => block.extend(interleaved.as_chunks::<2>().0),
        count => {
            let gains = downmix_gains(sound.spec().channels());
            block.extend(interleaved.chunks(count).map(|frame| downmix(frame, &gains)));
        }
    }
}

/// Mixes one sample of each channel into a stereo frame.
fn downmix(frame: &[f32], gains: &[Stereo]) -> Stereo {
    [0, 1].map(|side| frame.iter().zip(gains).map(|(sample, gain)| sample * gain[side]).sum())
}

/// Each channel's gain on the left and on the right, scaled so that a side's gains add up to 1 on average.
fn downmix_gains(channels: &Channels) -> Vec<Stereo> {
    let gains: Vec<Stereo> = match channels {
        Channels::Positioned(speakers) => speakers.iter().map(speaker_gains).collect(),
        _ => vec![[1.0; 2]; channels.count()],
    };
    let sum_per_side = gains.iter().flatten().sum::<f32>() / 2.0;
    gains.into_iter().map(|gain| gain.map(|side| side / sum_per_side)).collect()
}

/// A speaker's gain on the left and on the right, relative to that of the front pair.
fn speaker_gains(speaker: Position) -> Stereo {
    let lefts = Position::REAR_LEFT | Position::SIDE_LEFT | Position::FRONT_LEFT_CENTER;
    let rights = Position::REAR_RIGHT | Position::SIDE_RIGHT | Position::FRONT_RIGHT_CENTER;
    match speaker {
        Position::FRONT_LEFT => [1.0, 0.0],
        Position::FRONT_RIGHT => [0.0, 1.0],
        Position::LFE1 => [LFE_GAIN; 2],
        _ if lefts.contains(speaker) => [SURROUND_GAIN, 0.0],
        _ if rights.contains(speaker) => [0.0, SURROUND_GAIN],
        _ => [SURROUND_GAIN; 2],
    }
}
