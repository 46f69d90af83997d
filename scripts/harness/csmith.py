"""Random C programs, kept with their results in the user's cache folder."""

import functools
import hashlib
import os
import random
import shutil
import tempfile
from pathlib import Path

from . import cache
from .process import check
from .program import Program
from .runner import UsageError

HEADERS = os.environ.get("CSMITH_INCLUDE", "/usr/include/csmith")

# Leaving features out at random gives the others room to meet (swarm testing).
FEATURES = ["arrays", "bitfields", "comma-operators", "compound-assignment",
            "consts", "divs", "embedded-assigns", "jumps", "longlong", "muls",
            "pointers", "structs", "unions", "volatiles"]


def _options(seed: int) -> list[str]:
    rng = random.Random(seed)
    return ["--seed", str(seed), "--concise", "--no-argc",
            # Csmith points into packed structs, which is undefined.
            "--no-packed-struct",
            "--max-funcs", str(rng.randint(2, 6)),
            "--max-block-depth", str(rng.randint(3, 5)),
            "--max-expr-complexity", str(rng.randint(3, 10)),
            "--max-array-len-per-dim", "5",
            *(f"--no-{name}" for name in FEATURES if rng.random() < 0.2)]


@functools.cache
def _version() -> str:
    if not shutil.which("csmith"):
        raise UsageError("csmith is missing; scripts/test installs it")
    # Whatever it is asked, it leaves a file in the current folder.
    with tempfile.TemporaryDirectory() as folder:
        return check(["csmith", "--version"], cwd=Path(folder)).text


def generate(seed: int, folder: Path) -> Program:
    """Returns the program of a seed; `folder` is scratch space."""
    options = _options(seed)
    key = hashlib.sha256(repr((_version(), options)).encode()).hexdigest()[:8]
    source = cache.FOLDER / f"csmith-{seed}-{key}.c"
    if not source.exists():
        cache.store(source, check(["csmith", *options], cwd=folder).stdout)
    return Program(source, (f"-I{HEADERS}",), seconds=1,
                   result_cache=source.with_suffix(".json"), jit=True)
