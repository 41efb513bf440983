#!/usr/bin/env python3
"""Records made-up pieces with their beats and chords, for the fitting. Needs fluidsynth and mma.

    record_pieces.py OUT COUNT SOUNDFONT,SOUNDFONT... MMA_LIBRARY SONGS

SONGS is a folder of labelled MIDI songs on a strict grid. Those whose names end in 0 or 5 are left out, to be scored on.
"""

import random
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import pairwise
from pathlib import Path

import arrangements
import mido
import numpy as np
import studio
from arrangements import DRUM_CHANNEL, GUITAR_CHANNEL, Piece
from harmonies import Harmony
from scipy.io import wavfile
from studio import RATE, Sound

SECONDS = 24
TICKS_PER_SECOND = 960
VOLUME = 7
PAN = 10
ALL_SOUND_OFF = 120

# These are the chances of each trait.
HAS_SINGER = 0.65
SINGER_RAPS = 0.2
PLAYS_TO_A_CLICK = 0.4
STARTS_AT_THE_TOP = 0.2


def made_up_piece(rng: random.Random, grooves: list[arrangements.Groove], songs: list[Path]) -> Piece:
    source = rng.choices(("band", "mma", "guitar", "song", "no drums"), weights=(46, 23, 16, 9, 6))[0]
    if source == "guitar":
        return arrangements.by_guitarist(rng)
    if source == "mma":
        return arrangements.by_mma(rng, grooves)
    if source == "song":
        shuffled = rng.sample(songs, len(songs))
        return arrangements.from_song(rng, next(filter(arrangements.has_plain_bars, shuffled)))
    return arrangements.by_band(rng) if source == "band" else arrangements.without_drums(rng)


def beat_times(rng: random.Random, piece: Piece) -> Sound:
    """When each beat falls, with a tempo that wanders more if there is no drummer. The recording starts at 0."""
    has_drums = any(note.channel == DRUM_CHANNEL for note in piece.notes)
    wander = 0 if rng.random() < PLAYS_TO_A_CLICK else rng.uniform(0, 0.008 if has_drums else 0.025)
    times = [0.0]
    stretch = 0.0
    for _ in range(arrangements.BARS * piece.per_bar):
        stretch = 0.93 * stretch + rng.gauss(0, wander)
        times.append(times[-1] + 60 / piece.bpm * (1 + stretch + rng.gauss(0, wander)))
    start = rng.uniform(-1.5, 0) if rng.random() < STARTS_AT_THE_TOP else rng.uniform(0, max(times[-1] - SECONDS, 0))
    return np.array([time - start for time in times])


def performance(rng: random.Random, piece: Piece, times: Sound) -> mido.MidiTrack:
    """The piece with loose timing. The guitar's channel is on the left, and all else on the right."""
    track = mido.MidiTrack()
    for channel in range(16):
        track.append(mido.Message("program_change", channel=channel, program=piece.programs.get(channel, 0)))
        track.append(mido.Message("control_change", channel=channel, control=VOLUME, value=rng.randrange(65, 127)))
        is_apart = piece.is_distorted and channel == GUITAR_CHANNEL
        track.append(mido.Message("control_change", channel=channel, control=PAN, value=0 if is_apart else 127))
    looseness = rng.uniform(0, 0.016)
    spans = np.interp([(note.start, note.start + note.length) for note in piece.notes], range(len(times)), times)
    events = []
    for note, (start, end) in zip(piece.notes, spans, strict=True):
        if 0 <= start < SECONDS:
            late = max(rng.gauss(0, looseness), -start)
            events.append((round((start + late) * TICKS_PER_SECOND), note.velocity, note))
            events.append((round((min(max(end - 0.02, start + 0.03), SECONDS) + late) * TICKS_PER_SECOND), 0, note))
    last_tick = 0
    for tick, velocity, note in sorted(events):
        values = {"channel": note.channel, "note": note.pitch, "velocity": velocity, "time": tick - last_tick}
        track.append(mido.Message("note_on", **values))
        last_tick = tick
    track.extend(mido.Message("control_change", channel=channel, control=ALL_SOUND_OFF) for channel in range(16))
    return track


def synthesise(track: mido.MidiTrack, soundfont: str) -> Sound:
    """The left and the right channel, dry."""
    with tempfile.TemporaryDirectory() as scratch:
        # A file that states no tempo has two beats a second.
        mido.MidiFile(tracks=[track], ticks_per_beat=TICKS_PER_SECOND // 2).save(Path(scratch, "score.mid"))
        options = ["-niq", "-C0", "-R0", f"-r{RATE}", "-osynth.polyphony=64", "-osynth.dynamic-sample-loading=1"]
        output = ["-Traw", "-Ofloat", "-Fsound.raw"]
        subprocess.run(["fluidsynth", *options, *output, soundfont, "score.mid"], cwd=scratch, check=True)
        frames = np.fromfile(Path(scratch, "sound.raw"), np.float32).reshape(-1, 2)[: SECONDS * RATE]
    return np.pad(frames, ((0, SECONDS * RATE - len(frames)), (0, 0))).T.astype(np.float64)


def vocal(rng: random.Random, piece: Piece, times: Sound) -> Sound:
    """The tune with rests between its phrases and some notes early, or else a rap."""
    is_spoken = rng.random() < SINGER_RAPS and piece.bpm < 125
    notes = [(start, length, pitch) for start, length, pitch in piece.tune]
    if is_spoken:
        notes = [(step / 4, 0.22, 0) for step in range(4 * len(times)) if rng.random() < 0.7]
    phrase = rng.choice((2, 4)) * piece.per_bar
    rest = rng.uniform(0, phrase)
    syncopation = rng.choice((0, 0.2, 0.5))
    timed = []
    for start, length, pitch in notes:
        early = 0.5 if length >= 1 and rng.random() < syncopation else 0
        first, last = np.interp((start - early, start + length - 0.1), range(len(times)), times)
        if (start + rest) % phrase < 0.75 * phrase and last > first:
            timed.append((float(first), float(last - first), pitch))
    return studio.sing(rng, timed, SECONDS * RATE, is_spoken)


def chord_lines(piece: Piece, harmony: Harmony, times: Sound) -> Iterator[str]:
    """The lines of a .lab file. A bar in which no pitched note sounds has no chord."""
    pitched = [note for note in piece.notes if note.channel != DRUM_CHANNEL]
    played_bars = {beat // piece.per_bar for note in pitched for beat in (note.start, note.start + 0.8 * note.length)}
    key = f"{harmony.tonic} {harmony.idiom.mode}"
    yield f"key {key}\n"
    for beat, (start, end) in enumerate(pairwise(times.clip(0, SECONDS))):
        chord = harmony.at(beat)
        quality = chord.quality if beat // piece.per_bar in played_bars else "none"
        if start < end:
            yield f"{start:.3f} {end:.3f} {chord.root} {quality} {key}\n"


def record(
    number: int, out: Path, soundfonts: list[str], grooves: list[arrangements.Groove], songs: list[Path]
) -> None:
    """Writes a WAV file and its labels. The number seeds every choice."""
    rng = random.Random(number)
    piece = made_up_piece(rng, grooves, songs)
    times = beat_times(rng, piece)
    guitar, others = synthesise(performance(rng, piece, times), rng.choice(soundfonts))
    mix = studio.normalised(others)
    if piece.is_distorted:
        mix += rng.uniform(0.4, 1.6) * studio.normalised(studio.overdriven(rng, guitar))
    if piece.tune and rng.random() < HAS_SINGER:
        mix = studio.normalised(mix) + rng.uniform(0.3, 1.2) * studio.normalised(vocal(rng, piece, times))
    sound = studio.mastered(rng, studio.in_room(rng, studio.equalised(rng, mix)))
    wavfile.write(out / f"{number}-piece.wav", RATE, (32767 * sound).astype(np.int16))
    if piece.harmony:
        (out / f"{number}-piece.lab").write_text("".join(chord_lines(piece, piece.harmony, times)))
    beats = [
        f"{time:.3f} {index % piece.per_bar + 1}\n" for index, time in enumerate(times[:-1]) if 0 <= time < SECONDS
    ]
    (out / f"{number}-piece.beats").write_text("".join(beats))


def main(out: str, count: str, soundfonts: str, mma_library: str, song_folder: str) -> None:
    Path(out).mkdir(parents=True, exist_ok=True)
    songs = [song for song in sorted(Path(song_folder).glob("*.mid")) if not song.stem.endswith(("0", "5"))]
    grooves = list(arrangements.mma_grooves(Path(mma_library)))
    job = partial(record, out=Path(out), soundfonts=soundfonts.split(","), grooves=grooves, songs=songs)
    # An interrupted run goes on from where it was.
    missing = [number for number in range(int(count)) if not Path(out, f"{number}-piece.beats").exists()]
    with ProcessPoolExecutor() as pool:
        # Reading the results raises the first failure.
        list(pool.map(job, missing))


if __name__ == "__main__":
    if len(sys.argv) != 6:
        sys.exit(__doc__)
    main(*sys.argv[1:])
