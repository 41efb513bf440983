"""What makes synthesised sound more like a record: a singer, an amplifier, a room and a compressor."""

import random

import numpy as np
from numpy.typing import NDArray
from scipy import signal

Sound = NDArray[np.float64]

RATE = 16_000
# The ranges of the first three formants of vowels, in hertz.
FORMANTS = ((300, 850), (850, 2300), (2400, 3200))


def noise(rng: random.Random, samples: int) -> Sound:
    return np.random.default_rng(rng.getrandbits(32)).normal(size=samples)


def normalised(sound: Sound) -> Sound:
    """The sound with a root mean square of 1, unless it is silent."""
    return sound / max(float(np.sqrt(np.mean(sound**2))), 1e-6)


def filtered(sound: Sound, kind: str, hertz: float | tuple[float, float]) -> Sound:
    return np.asarray(signal.sosfilt(signal.butter(2, hertz, kind, fs=RATE, output="sos"), sound))


def syllable(rng: random.Random, seconds: float, pitch: float, is_spoken: bool) -> Sound:
    """A vowel that slides up to its pitch and then has vibrato, or else falls as speech does."""
    times = np.arange(max(round(seconds * RATE), 1)) / RATE
    vibrato = rng.uniform(0, 0.6) * np.minimum(times / 0.4, 1) * np.sin(2 * np.pi * rng.uniform(5, 6.5) * times)
    slide = -rng.uniform(0, 2) * np.exp(-times / 0.05)
    pitches = pitch + (rng.uniform(-2, 3) - 12 * times if is_spoken else slide + vibrato)
    sawtooth = np.cumsum(440 * 2 ** ((pitches - 69) / 12) / RATE) % 1 - 0.5
    vowel = 0.15 * sawtooth
    for low, high in FORMANTS:
        vowel = vowel + signal.lfilter(*signal.iirpeak(rng.uniform(low, high), 6, fs=RATE), sawtooth)
    envelope = np.minimum(times / rng.uniform(0.01, 0.07), 1) * np.minimum((seconds - times) / 0.04, 1)
    return np.asarray(rng.uniform(0.5, 1) * normalised(vowel) * envelope)


def sing(rng: random.Random, notes: list[tuple[float, float, int]], samples: int, is_spoken: bool) -> Sound:
    """A voice on notes whose starts and lengths are in seconds. Some have a consonant just before them."""
    voice = np.zeros(samples + 10 * RATE)
    octaves_down = rng.choice((1, 2, 2))
    hiss = filtered(noise(rng, RATE), "highpass", 2500)
    for start, length, pitch in notes:
        first = round((start + rng.gauss(0.005, 0.025)) * RATE)
        consonant = rng.choice((0, 0, RATE // 50, RATE // 14))
        if consonant <= first < samples:
            vowel = syllable(rng, min(length, 5), 50 if is_spoken else pitch - 12 * octaves_down, is_spoken)
            voice[first : first + len(vowel)] += vowel
            voice[first - consonant : first] += rng.uniform(0.1, 0.5) * hiss[:consonant] * np.hanning(consonant)
    return voice[:samples]


def overdriven(rng: random.Random, guitar: Sound) -> Sound:
    """A guitar through a clipping amplifier and its loudspeaker."""
    clipped = np.tanh(10 ** rng.uniform(0.2, 1.6) * normalised(filtered(guitar, "highpass", 150)) + 0.2)
    return filtered(clipped, "bandpass", (80, rng.uniform(3000, 6000)))


def equalised(rng: random.Random, sound: Sound) -> Sound:
    """Adds the resonances of an instrument's body or a microphone, and takes some bass away."""
    for _ in range(6):
        resonance = signal.lfilter(*signal.iirpeak(90 * 2 ** rng.uniform(0, 5), rng.uniform(1, 8), fs=RATE), sound)
        sound = sound + rng.uniform(-0.8, 2) * resonance
    return filtered(sound, "highpass", 20 * 2 ** rng.uniform(0, 2.7))


def in_room(rng: random.Random, sound: Sound) -> Sound:
    """Adds reverberation, whose impulse response is noise that decays by 60 dB."""
    seconds = rng.uniform(0.25, 2.2)
    times = np.arange(round(seconds * RATE)) / RATE
    response = filtered(noise(rng, len(times)), "lowpass", rng.uniform(2000, 7000)) * 1e-3 ** (times / seconds)
    wet = signal.oaconvolve(sound, response)[: len(sound)]
    return normalised(sound) + rng.uniform(0, 0.7) * normalised(wet)


def mastered(rng: random.Random, sound: Sound) -> Sound:
    """Compresses and limits a mix, over a little hiss. The result lies between -1 and 1."""
    decay = np.exp(-1 / (rng.uniform(0.02, 0.2) * RATE))
    power = signal.lfilter([1 - decay], [1, -decay], normalised(sound) ** 2)
    compressed = normalised(sound * (power + 0.2) ** -rng.uniform(0, 0.35))
    return np.asarray(
        np.tanh(rng.uniform(0.1, 0.6) * (compressed + 10 ** rng.uniform(-3.5, -1.5) * noise(rng, len(sound))))
    )
