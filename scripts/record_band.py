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

import exercises
import mido

SECONDS, TICKS_IN_A_SECOND = 90, 960
# General MIDI programs, counted from 0.
TUNES = (0, 11, 22, 26, 29, 30, 40, 41, 42, 52, 53, 53, 54, 56, 60, 64, 65, 66, 68, 71, 73, 75, 80, 81, 85)
BACKINGS = (0, 0, 1, 2, 4, 5, 6, 16, 18, 19, 21, 24, 25, 26, 27, 29, 46, 48, 49, 50, 52, 61, 62, 88, 89, 90)
BASSES, GUITARS = (32, 33, 34, 35, 38, 39, 43), (29, 30)
BASS, GUITAR, DRUMS = 3, 4, 9

Event = tuple[float, mido.Message]


@dataclass
class Label:
    start: float
    end: float
    root: int
    rest: list[str]


def note(channel: int, start: float, length: float, pitch: int, velocity: int) -> Iterator[Event]:
    yield start, mido.Message("note_on", channel=channel, note=pitch, velocity=velocity)
    yield start + length, mido.Message("note_off", channel=channel, note=pitch)


def rhythm_section(chance: random.Random, labels: list[Label]) -> Iterator[Event]:
    """Drums, a bass and a guitar's bare fifths, or some of them, on beats that divide the chords evenly."""
    has_drums, has_bass, has_guitar = (chance.random() < odds for odds in (0.45, 0.4, 0.12))
    beat = statistics.median(label.end - label.start for label in labels)
    while beat > 0.85:
        beat /= 2
    pitches = chance.choice(((0,), (0,), (0, 0, 0, 7), (0, 12), (0, 7)))
    eighths, cymbal, count = chance.choice((1, 2, 2, 4)), chance.choice((42, 42, 46, 51)), 0
    for label in labels:
        steps = 2 * max(round((label.end - label.start) / beat), 1)
        length = (label.end - label.start) / steps
        for step in range(steps):
            time, place, count = label.start + step * length, count % 8, count + 1
            if has_drums:
                yield from note(DRUMS, time, 0.05, cymbal, chance.randrange(50, 100))
                if place % 2 == 0 or chance.random() < 0.12:
                    drum = 38 if place % 4 == 2 else 36 if place % 2 == 0 else chance.choice((36, 36, 45, 48, 49))
                    yield from note(DRUMS, time, 0.05, drum, chance.randrange(90, 127))
            if step % eighths == 0:
                held = 0.9 * length * min(eighths, steps - step)
                if has_bass:
                    pitch = 28 + (label.root - 4) % 12 + pitches[step // eighths % len(pitches)]
                    yield from note(BASS, time, held, pitch, 100)
                for interval in (0, 7, 12) if has_guitar and label.rest[0][:3] not in ("dim", "hdi", "aug") else ():
                    yield from note(GUITAR, time, held, 40 + (label.root - 4) % 12 + interval, 80)


def set_up(chance: random.Random) -> Iterator[mido.Message]:
    bend = round(chance.uniform(-35, 35) / 200 * 8192)
    for channel, programs in enumerate((TUNES, BACKINGS, BACKINGS, BASSES, GUITARS)):
        yield mido.Message("program_change", channel=channel, program=chance.choice(programs))
        yield mido.Message("pitchwheel", channel=channel, pitch=bend)
        yield mido.Message("control_change", channel=channel, control=7, value=chance.randrange(75, 120))
        yield mido.Message("control_change", channel=channel, control=91, value=chance.randrange(110))
    yield mido.Message("control_change", channel=0, control=1, value=chance.choice((0, 0, 40, 90)))
    yield mido.Message("program_change", channel=DRUMS, program=chance.choice((0, 8, 16, 24, 25)))


def record(song: Path, out: Path, soundfonts: list[str]) -> None:
    chance = random.Random(out.name)
    head, *rows = song.with_suffix(".lab").read_text().splitlines()
    labels = [Label(float(start), float(end), int(root), rest) for start, end, root, *rest in map(str.split, rows)]
    first = max(chance.choice((0, chance.random(), 1)) * (labels[-1].end - SECONDS), 0)
    events, now = list(rhythm_section(chance, labels)), 0.0
    for message in mido.MidiFile(song):
        now += message.time
        if message.type in ("note_on", "note_off") or message.is_cc(64):
            events.append((now, message))
    track, written = mido.MidiTrack(set_up(chance)), 0
    for time, message in sorted(events, key=lambda event: event[0]):
        if 0 <= time - first < SECONDS:
            tick = round((time - first) * TICKS_IN_A_SECOND)
            track.append(message.copy(time=tick - written))
            written = tick
    track.extend(mido.Message("control_change", channel=channel, control=120) for channel in range(16))
    with tempfile.NamedTemporaryFile(suffix=".mid") as score:
        mido.MidiFile(tracks=[track], ticks_per_beat=TICKS_IN_A_SECOND // 2).save(score.name)
        options = ["-niq", "-C0", "-g0.4", "-r22050", "-osynth.polyphony=64", "-F", f"{out}.wav"]
        subprocess.run(["fluidsynth", *options, chance.choice(soundfonts), score.name], check=True)
    rows = [
        f"{max(label.start - first, 0):.3f} {min(label.end - first, SECONDS):.3f} {label.root} {' '.join(label.rest)}"
        for label in labels
        if label.end > first and label.start < first + SECONDS
    ]
    Path(f"{out}.lab").write_text("\n".join([head, *rows]) + "\n")


def main(out: str, soundfonts: str, takes: str, count: str, *folders: str) -> None:
    Path(out).mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(2) as pool:
        jobs = []
        for number in range(int(count)):
            exercises.write(random.Random(number), song := Path(scratch, f"{number}.mid"))
            jobs.append((song, f"{number}-exercise"))
        songs = [song for folder in folders for song in sorted(Path(folder).glob("*.mid"))]
        jobs += [(song, f"{take}-{song.parent.name}-{song.stem}") for take in range(int(takes)) for song in songs]
        list(pool.map(lambda job: record(job[0], Path(out, job[1]), soundfonts.split(",")), jobs))


if __name__ == "__main__":
    if len(sys.argv) < 6:
        sys.exit(__doc__)
    main(*sys.argv[1:])
