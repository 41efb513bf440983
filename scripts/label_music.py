#!/usr/bin/env python3
"""Cuts excerpts from real music, and has other models label their beats and chords. Needs ffmpeg.

    label_music.py OUT FOLDER...

An excerpt's name ends in the number of its piece, so the fitting holds whole pieces out.
"""

import subprocess
import sys
from pathlib import Path

import beat_labels
import chord_labels
import numpy as np
import torch
from beat_labels import EXCERPT_SECONDS, LEAD_SECONDS, RATE
from scipy.io import wavfile

MOST_EXCERPTS = 4
# A piece's opening is passed over if the piece is long enough.
OPENING_SECONDS = 10
# A smaller file is a sound effect or a jingle.
LEAST_BYTES = 700_000


def label(piece: Path, out: Path, name: str) -> None:
    length = (LEAD_SECONDS + EXCERPT_SECONDS) * RATE
    seconds = OPENING_SECONDS + MOST_EXCERPTS * length // RATE
    output = ["-t", str(seconds), "-ac", "1", "-ar", str(RATE), "-f", "f32le", "-"]
    # A file that ffmpeg complains of gives no samples, and is passed over.
    decoded = subprocess.run(
        ["ffmpeg", "-v", "error", "-i", piece, *output], stdout=subprocess.PIPE, check=False
    ).stdout
    samples = np.frombuffer(decoded, np.float32)
    count = min(len(samples) // length, MOST_EXCERPTS)
    if count == 0:
        return
    sounds = samples[-count * length :].reshape(count, length)
    for index, beats in enumerate(beat_labels.label(sounds)):
        excerpt = sounds[index, LEAD_SECONDS * RATE :]
        wavfile.write(out / f"{index}-{name}.wav", RATE, (32767 * excerpt.clip(-1, 1)).astype(np.int16))
        if beats:
            (out / f"{index}-{name}.beats").write_text(beats)
        (out / f"{index}-{name}.lab").write_text(chord_labels.label(excerpt))


def main(out: str, *folders: str) -> None:
    Path(out).mkdir(parents=True, exist_ok=True)
    torch.set_grad_enabled(False)
    for folder in map(Path, folders):
        files = [path for path in sorted(folder.rglob("*")) if path.suffix in (".ogg", ".mp3", ".opus")]
        # A link would put one piece both among those that are fitted and among those that are held out.
        pieces = [path for path in files if not path.is_symlink() and path.stat().st_size >= LEAST_BYTES]
        for number, piece in enumerate(pieces, 1):
            name = f"{folder.name.replace('.', '-')}-{number}"
            # An interrupted run goes on from where it was.
            if not Path(out, f"0-{name}.lab").exists():
                label(piece, Path(out), name)


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
