"""C functions of one shape and any size, to see how the passes scale."""

import random
from typing import Callable

VARIABLES = [f"v{number}" for number in range(24)]


def _assignment(rng: random.Random) -> str:
    x, y, z = rng.sample(VARIABLES, 3)
    return rng.choice([f"{x} = {x} + ({y} ^ {z});", f"{x} = {y} * {z} - {x};",
                       f"{x} += data[{y} & 255];", f"data[{y} & 255] = {z};"])


def _branch(rng: random.Random, _: int) -> str:
    x, y = rng.sample(VARIABLES, 2)
    return f"if ({x} < {y}) {_assignment(rng)} else {_assignment(rng)}"


def _loop(rng: random.Random, _: int) -> str:
    x, y, z = rng.sample(VARIABLES, 3)
    return (f"for (int i = 0; i < n; i++) {{ {x} += data[i] * ({y} + {z}); "
            f"{_assignment(rng)} }}")


def _case(rng: random.Random, number: int) -> str:
    return f"case {number}: {_assignment(rng)} {_assignment(rng)} break;"


# The text before the pieces, and what makes each piece.
SHAPES: dict[str, tuple[str, Callable[[random.Random, int], str]]] = {
    "straight": ("", lambda rng, _: _assignment(rng)),
    "branches": ("", _branch),
    "loops": ("", _loop),
    "switch": ("while (n--) switch (data[n])", _case)}


def function(shape: str, pieces: int) -> str:
    rng = random.Random(1)
    opening, piece = SHAPES[shape]
    return "\n".join([
        "unsigned f(unsigned *data, int n) {",
        *(f"unsigned {name} = data[{i}];" for i, name in enumerate(VARIABLES)),
        opening + " {", *(piece(rng, number) for number in range(pieces)), "}",
        f"return {' ^ '.join(VARIABLES)};", "}", ""])
