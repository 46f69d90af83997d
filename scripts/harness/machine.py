"""The ways in which a program can be lowered to the register machine."""

import random
import re
from dataclasses import dataclass

from .process import Result

STRATEGIES = ["naive", "getreg", "ershov", "global"]


@dataclass(frozen=True)
class Machine:
    strategy: str
    regs: int
    peephole: bool

    @staticmethod
    def at_random(rng: random.Random) -> "Machine":
        return Machine(rng.choice(STRATEGIES), rng.choice([2, 2, 3, 3, 4, 8]),
                       rng.random() < 0.5)

    def flags(self) -> list[str]:
        """As the genkill tool takes them."""
        return ["--strategy", self.strategy, "--regs", str(self.regs),
                *(["--peephole"] if self.peephole else [])]

    def lowering_pass(self, out: str) -> str:
        return (f"gk-lower<strategy={self.strategy};regs={self.regs};"
                f"{'peephole;' if self.peephole else ''}out={out}>")


def is_refusal(result: Result) -> bool:
    """Whether the back end named a construct that the machine lacks."""
    return result.status == 1 and "cannot lower" in result.stderr


def statistics(result: Result) -> dict[str, int]:
    """The totals that `genkill run --stats` printed."""
    return {name: int(count) for name, count in re.findall(
        r"^(\w+): (\d+)$", result.stderr, re.MULTILINE)}
