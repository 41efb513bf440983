"""Finds labelled songs, and has the program measure them."""

import json
import subprocess
from collections.abc import Iterable
from pathlib import Path
from typing import Any

LABEL_ENDINGS = (".lab", ".beats")


def fitted_labels(folders: Iterable[str], ending: str) -> list[Path]:
    """The label files of one kind. Those whose names end in 0 or 5 are held out, to be scored on."""
    paths = [path for folder in folders for path in sorted(Path(folder).glob(f"*{ending}"))]
    return [path for path in paths if not path.stem.endswith(("0", "5"))]


def measure(program: str, labels: Path, flag: str) -> Any:
    """What `chords` prints with a flag, for the song beside a label file. None if the song is refused, as silence is."""
    song = next(path for path in sorted(labels.parent.glob(labels.stem + ".*")) if path.suffix not in LABEL_ENDINGS)
    output = subprocess.run([program, "chords", song, flag], stdout=subprocess.PIPE, check=False).stdout
    return json.loads(output) if output else None
