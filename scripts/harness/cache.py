"""Files that are slow to make, kept between runs."""

import os
import tempfile
from pathlib import Path

FOLDER = Path(os.environ.get("XDG_CACHE_HOME")
              or Path.home() / ".cache") / "genkill"


def store(path: Path, content: bytes) -> None:
    """Writes a file so that a run beside this one sees all of it or none."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile(dir=path.parent, delete=False) as file:
        file.write(content)
    os.replace(file.name, path)
