#!/usr/bin/env python3
"""Has made-up bands play labelled MIDI songs, for fit_harmony.py. Needs fluidsynth.

    record_band.py OUT SOUNDFONT,SOUNDFONT... TAKES EXERCISES FOLDER...

Each song in the folders is played TAKES times, and each exercise once, into a WAV file beside its labels.
"""

import random
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import exercises
import mido

# Each recording is an excerpt of at most this length.
EXCERPT_SECONDS = 90
TICKS_PER_SECOND = 960
# The band's beat is the usual length of a chord, halved until it is no longer than this.
LONGEST_BEAT_SECONDS = 0.85
# The whole band is out of tune by up to this much.
MAX_DETUNING_CENTS = 35

# These are the chances that a band has each player, and that its drummer adds a hit between two beats.
HAS_DRUMS = 0.45
HAS_BASS = 0.4
HAS_GUITAR = 0.12
OFF_BEAT_HIT = 0.12

# These are General MIDI programs, counted from 0. One that is repeated is drawn more often.
MELODY_PROGRAMS = (0, 11, 22, 26, 29, 30, 40, 41, 42, 52, 53, 53, 54, 56, 60, 64, 65, 66, 68, 71, 73, 75, 80, 81, 85)
CHORD_PROGRAMS = (0, 0, 1, 2, 4, 5, 6, 16, 18, 19, 21, 24, 25, 26, 27, 29, 46, 48, 49, 50, 52, 61, 62, 88, 89, 90)
BASS_PROGRAMS = (32, 33, 34, 35, 38, 39, 43)
GUITAR_PROGRAMS = (29, 30)
DRUM_KITS = (0, 8, 16, 24, 25)

# The song itself plays on channels 0 to 2, and the rhythm section on the others.
MELODY_CHANNEL = 0
BASS_CHANNEL = 3
GUITAR_CHANNEL = 4
DRUM_CHANNEL = 9
PROGRAMS_BY_CHANNEL = (MELODY_PROGRAMS, CHORD_PROGRAMS, CHORD_PROGRAMS, BASS_PROGRAMS, GUITAR_PROGRAMS)

# These are MIDI controllers.
MODULATION = 1
VOLUME = 7
SUSTAIN_PEDAL = 64
REVERB = 91
ALL_SOUND_OFF = 120

# These are General MIDI drum notes.
KICK = 36
SNARE = 38
CLOSED_HI_HAT = 42
LOW_TOM = 45
OPEN_HI_HAT = 46
HIGH_TOM = 48
CRASH = 49
RIDE = 51

# These are the lowest strings of a bass and of a guitar.
E1 = 28
E2 = 40
POWER_CHORD = (0, 7, 12)


class Event(NamedTuple):
    seconds: float
    message: mido.Message


@dataclass
class Label:
    """One line of a .lab file, in the form that labelled_song.py describes."""

    start: float
    end: float
    root: int
    quality: str
    key: str

    @staticmethod
    def parse(line: str) -> "Label":
        start, end, root, quality, *key = line.split()
        return Label(float(start), float(end), int(root), quality, " ".join(key))

    def root_from(self, lowest: int) -> int:
        """The lowest pitch of the root that is not below `lowest`."""
        return lowest + (self.root - lowest) % 12

    def has_perfect_fifth(self) -> bool:
        return not self.quality.startswith(("dim", "hdim", "aug"))


def note(channel: int, start: float, length: float, pitch: int, velocity: int) -> Iterator[Event]:
    yield Event(start, mido.Message("note_on", channel=channel, note=pitch, velocity=velocity))
    yield Event(start + length, mido.Message("note_off", channel=channel, note=pitch))


def drum_hits(rng: random.Random, time: float, eighth: int, cymbal: int) -> Iterator[Event]:
    """One eighth note of a rock beat, in which kick and snare take turns on the beats under a steady cymbal."""
    length = 0.05
    yield from note(DRUM_CHANNEL, time, length, cymbal, rng.randrange(50, 100))
    if eighth % 4 == 0:
        drum = KICK
    elif eighth % 4 == 2:
        drum = SNARE
    elif rng.random() < OFF_BEAT_HIT:
        drum = rng.choice((KICK, KICK, LOW_TOM, HIGH_TOM, CRASH))
    else:
        return
    yield from note(DRUM_CHANNEL, time, length, drum, rng.randrange(90, 127))


def rhythm_section(rng: random.Random, labels: list[Label]) -> Iterator[Event]:
    """Drums, a bass and a guitar's power chords, or some of them, on beats that divide the chords evenly."""
    has_drums = rng.random() < HAS_DRUMS
    has_bass = rng.random() < HAS_BASS
    has_guitar = rng.random() < HAS_GUITAR
    bass_intervals = rng.choice(((0,), (0,), (0, 0, 0, 7), (0, 12), (0, 7)))
    eighths_per_note = rng.choice((1, 2, 2, 4))
    cymbal = rng.choice((CLOSED_HI_HAT, CLOSED_HI_HAT, OPEN_HI_HAT, RIDE))
    beat_seconds = statistics.median(label.end - label.start for label in labels)
    while beat_seconds > LONGEST_BEAT_SECONDS:
        beat_seconds /= 2

    eighths_before = 0
    for label in labels:
        eighths = 2 * max(round((label.end - label.start) / beat_seconds), 1)
        eighth_seconds = (label.end - label.start) / eighths
        for eighth in range(eighths):
            time = label.start + eighth * eighth_seconds
            if has_drums:
                yield from drum_hits(rng, time, eighths_before + eighth, cymbal)
            if eighth % eighths_per_note != 0:
                continue
            # Each note stops a little before the next, and never runs into the next chord.
            length = 0.9 * eighth_seconds * min(eighths_per_note, eighths - eighth)
            if has_bass:
                interval = bass_intervals[eighth // eighths_per_note % len(bass_intervals)]
                yield from note(BASS_CHANNEL, time, length, label.root_from(E1) + interval, velocity=100)
            if has_guitar and label.has_perfect_fifth():
                for interval in POWER_CHORD:
                    yield from note(GUITAR_CHANNEL, time, length, label.root_from(E2) + interval, velocity=80)
        eighths_before += eighths


def song_events(song: Path) -> Iterator[Event]:
    """The notes and the sustain pedal of a MIDI file, without its own choice of instruments."""
    seconds = 0.0
    for message in mido.MidiFile(song):
        seconds += message.time
        if message.type in ("note_on", "note_off") or message.is_cc(SUSTAIN_PEDAL):
            yield Event(seconds, message)


def control(channel: int, controller: int, value: int) -> mido.Message:
    return mido.Message("control_change", channel=channel, control=controller, value=value)


def choose_instruments(rng: random.Random) -> Iterator[mido.Message]:
    """The messages that give each channel a random instrument, volume and reverb, all in one random tuning."""
    # A full pitch bend of 8192 is 200 cents.
    bend = round(rng.uniform(-MAX_DETUNING_CENTS, MAX_DETUNING_CENTS) / 200 * 8192)
    for channel, programs in enumerate(PROGRAMS_BY_CHANNEL):
        yield mido.Message("program_change", channel=channel, program=rng.choice(programs))
        yield mido.Message("pitchwheel", channel=channel, pitch=bend)
        yield control(channel, VOLUME, rng.randrange(75, 120))
        yield control(channel, REVERB, rng.randrange(110))
    # Modulation gives the melody vibrato.
    yield control(MELODY_CHANNEL, MODULATION, rng.choice((0, 0, 40, 90)))
    yield mido.Message("program_change", channel=DRUM_CHANNEL, program=rng.choice(DRUM_KITS))


def excerpt_messages(events: list[Event], excerpt_start: float) -> Iterator[mido.Message]:
    """The messages within the excerpt, timed in ticks, and then those that silence any notes left sounding."""
    last_tick = 0
    for seconds, message in sorted(events, key=lambda event: event.seconds):
        if 0 <= seconds - excerpt_start < EXCERPT_SECONDS:
            tick = round((seconds - excerpt_start) * TICKS_PER_SECOND)
            yield message.copy(time=tick - last_tick)
            last_tick = tick
    yield from (control(channel, ALL_SOUND_OFF, 0) for channel in range(16))


def excerpt_labels(labels: list[Label], excerpt_start: float) -> Iterator[str]:
    """The lines of the excerpt's .lab file."""
    for label in labels:
        if label.end > excerpt_start and label.start < excerpt_start + EXCERPT_SECONDS:
            start = max(label.start - excerpt_start, 0)
            end = min(label.end - excerpt_start, EXCERPT_SECONDS)
            yield f"{start:.3f} {end:.3f} {label.root} {label.quality} {label.key}"


def synthesise(track: mido.MidiTrack, soundfont: str, wav: str) -> None:
    with tempfile.NamedTemporaryFile(suffix=".mid") as score:
        # A file that states no tempo has two beats a second.
        mido.MidiFile(tracks=[track], ticks_per_beat=TICKS_PER_SECOND // 2).save(score.name)
        options = ["-niq", "-C0", "-g0.4", "-r22050", "-osynth.polyphony=64", "-F", wav]
        subprocess.run(["fluidsynth", *options, soundfont, score.name], check=True)


def record(song: Path, out: Path, soundfonts: list[str]) -> None:
    """Records an excerpt of a song as `out` with .wav and .lab added. The name of `out` seeds every choice."""
    rng = random.Random(out.name)
    header, *lines = song.with_suffix(".lab").read_text().splitlines()
    labels = [Label.parse(line) for line in lines]
    # The excerpt is the song's opening, its close, or somewhere between.
    excerpt_start = max(rng.choice((0, rng.random(), 1)) * (labels[-1].end - EXCERPT_SECONDS), 0)
    events = [*rhythm_section(rng, labels), *song_events(song)]
    track = mido.MidiTrack([*choose_instruments(rng), *excerpt_messages(events, excerpt_start)])
    synthesise(track, rng.choice(soundfonts), f"{out}.wav")
    Path(f"{out}.lab").write_text("\n".join([header, *excerpt_labels(labels, excerpt_start)]) + "\n")


def main(out: str, soundfonts: str, takes: str, exercise_count: str, *folders: str) -> None:
    Path(out).mkdir(parents=True, exist_ok=True)
    songs = [song for folder in folders for song in sorted(Path(folder).glob("*.mid"))]
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(2) as pool:
        jobs: list[tuple[Path, str]] = []
        for number in range(int(exercise_count)):
            exercise = Path(scratch, f"{number}.mid")
            exercises.write(random.Random(number), exercise)
            jobs.append((exercise, f"{number}-exercise"))
        jobs += [(song, f"{take}-{song.parent.name}-{song.stem}") for take in range(int(takes)) for song in songs]

        def run(job: tuple[Path, str]) -> None:
            song, name = job
            record(song, Path(out, name), soundfonts.split(","))

        # Reading the results raises the first failure.
        list(pool.map(run, jobs))


if __name__ == "__main__":
    if len(sys.argv) < 6:
        sys.exit(__doc__)
    main(*sys.argv[1:])
