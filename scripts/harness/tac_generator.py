"""Random three-address programs, with the result that each must give.

They reuse a few expressions, so that there is redundancy to remove, and jump
anywhere, into loops too, so that many are irreducible.
"""

import random
import re
from dataclasses import dataclass

from .tac_interpreter import (ELEMENT_BYTES, INT_MAX, Interpreter, Undefined)

INPUTS = ["a", "b", "c"]
VARIABLES = [*INPUTS, "x", "y", "z", "t1", "t2"]
COUNTERS = ["i", "j", "k"]  # One for each depth of loop.
ARRAYS = ["m", "n"]
ELEMENTS = 16
FLOATS = ["f", "g"]
RELATIONS = ["<", "<=", ">", ">=", "==", "!="]


@dataclass(frozen=True)
class TacProgram:
    text: str
    settings: list[str]  # The inputs, as `genkill run` takes them.
    expected: str


class _Writer:
    def __init__(self, rng: random.Random) -> None:
        self._rng = rng
        self._lines: list[str] = []
        self._labels: list[int] = []  # The line that each label stands at.
        self._budget = rng.choice([6, 12, 25, 40])
        self._depth = 0
        self._favourites = [self._operation() for _ in range(5)]
        # Each program leaves some kinds of statement out (swarm testing).
        self._kinds = [self._assignment] * 4 + [self._copy] * 2 + [
            kind for kind in [
                self._tree, self._division, self._array, self._array,
                self._pointer, self._float, self._print, self._branch,
                self._branch, self._loop, self._loop, self._wild_jump]
            if rng.random() < 0.75]

    def program(self) -> str:
        # Printing the inputs keeps them inputs, whatever is optimised away.
        self._emit(*(f"print {name}" for name in INPUTS), "fuel = 12")
        if self._pointer in self._kinds:
            self._emit(f"p = &{self._variable()}")
        while self._budget > 0:
            self._block()
        self._emit("return")

        # A wild jump may land on any line but those above.
        lines = [re.sub(r"\?", lambda _: str(self._rng.randrange(
                     len(INPUTS) + 2, len(self._lines))), line)
                 for line in self._lines]
        body = "\n".join(re.sub(r"@(\d+)",
                                lambda m: f"L{self._labels[int(m[1])]}", line)
                         for line in lines)
        targets = set(re.findall(r"L\d+", body))
        live = [name for name in VARIABLES + COUNTERS
                if re.search(rf"\b{name}\b", body)
                and self._rng.random() < 0.5]
        return "\n".join([
            f"live {', '.join(live)}", f"float {', '.join(FLOATS)}",
            *(f"array {name}[{ELEMENTS * ELEMENT_BYTES}]" for name in ARRAYS),
            *(f"{f'L{n}:' if f'L{n}' in targets else '':6}{line}"
              for n, line in enumerate(body.splitlines()))]) + "\n"

    def _emit(self, *lines: str) -> None:
        self._lines += lines

    def _label(self) -> str:
        """A new label, which stands here until it is placed elsewhere."""
        self._labels.append(len(self._lines))
        return f"@{len(self._labels) - 1}"

    def _place(self, label: str) -> None:
        self._labels[int(label[1:])] = len(self._lines)

    def _variable(self) -> str:
        return self._rng.choice(VARIABLES)

    def _operand(self) -> str:
        roll = self._rng.random()
        if roll < 0.01:
            return str(self._rng.choice([INT_MAX, -INT_MAX, 2**30, 65536]))
        if roll < 0.25:
            return str(self._rng.choice([0, 1, 1, 2, 2, 3, 4, 7, 8, -1, -4]))
        if roll < 0.45 and self._depth:
            return self._rng.choice(COUNTERS[:self._depth])
        return self._variable()

    def _operation(self) -> str:
        symbol = self._rng.choice([*"+++--**&|^/%", ">>", "<<"])
        if symbol in ("/", "%", ">>", "<<"):
            return (f"{self._operand()} {symbol} "
                    f"{self._rng.choice([1, 2, 3, 4, 8])}")
        return f"{self._operand()} {symbol} {self._operand()}"

    def _condition(self) -> str:
        if self._rng.random() < 0.2:
            return f"{self._rng.choice(['if', 'ifFalse'])} {self._variable()}"
        return (f"if {self._operand()} {self._rng.choice(RELATIONS)} "
                f"{self._operand()}")

    def _block(self) -> None:
        for _ in range(self._rng.randint(1, 4)):
            self._budget -= 1
            self._rng.choice(self._kinds if self._budget > 0
                             else [self._assignment])()

    def _set(self, right: str) -> None:
        target = self._variable()
        self._emit(f"{target} = {right}")
        if "*" in right and self._rng.random() < 0.6:
            self._emit(f"{target} = {target} % 101")

    def _assignment(self) -> None:
        self._set(self._rng.choice([*self._favourites, self._operation(),
                                    self._operation()]))

    def _copy(self) -> None:
        self._set(self._rng.choice([self._operand()] * 6 + [
            f"-{self._variable()}", f"!{self._variable()}"]))

    def _tree(self) -> None:
        terms = [self._operand() for _ in range(self._rng.randint(3, 9))]
        while len(terms) > 1:
            at = self._rng.randrange(len(terms) - 1)
            symbol = self._rng.choice("++--*&^")
            terms[at:at + 2] = [f"({terms[at]} {symbol} {terms[at + 1]})"]
        self._set(terms[0][1:-1])

    def _division(self) -> None:
        divisor, after = self._variable(), self._label()
        self._emit(f"if {divisor} == 0 goto {after}")
        self._set(f"{self._operand()} {self._rng.choice('/%')} {divisor}")
        self._place(after)

    def _array(self) -> None:
        offset = self._rng.choice(["t3", "t4"])
        if self._depth and self._rng.random() < 0.7:
            counter = self._rng.choice(COUNTERS[:self._depth])
            self._emit(f"{offset} = {ELEMENT_BYTES} * {counter}")
        elif self._rng.random() < 0.7:
            self._emit(f"{offset} = {self._variable()} & 3",
                       f"{offset} = {ELEMENT_BYTES} * {offset}")
        else:
            offset = str(ELEMENT_BYTES * self._rng.randrange(4))
        for _ in range(self._rng.randint(1, 3)):
            element = f"{self._rng.choice(ARRAYS)}[{offset}]"
            if self._rng.random() < 0.6:
                self._set(element)
            else:
                self._emit(f"{element} = {self._operand()}")

    def _pointer(self) -> None:
        self._emit(self._rng.choice([f"p = &{self._variable()}",
                                     f"*p = {self._operand()}",
                                     f"{self._variable()} = *p"]))

    def _float(self) -> None:
        target, left, right = (self._rng.choice(FLOATS) for _ in range(3))
        constant = self._rng.choice(["0.0", "0.1", "1.0", "2.0", "-2.5"])
        after = self._label()
        self._emit(f"{target} = {left} {self._rng.choice('+-*')} "
                   f"{self._rng.choice([right, constant, constant])}",
                   f"if f {self._rng.choice(RELATIONS)} g goto {after}")
        self._print()
        self._place(after)

    def _print(self) -> None:
        self._emit(f"print {self._operand()}")

    def _branch(self) -> None:
        otherwise, after = self._label(), self._label()
        self._emit(f"{self._condition()} goto {otherwise}")
        self._block()
        has_else = self._rng.random() < 0.6
        if has_else:
            self._emit(f"goto {after}")
        self._place(otherwise)
        if has_else:
            self._block()
        self._place(after)

    def _loop(self) -> None:
        if self._depth == len(COUNTERS):
            return
        counter, bound = COUNTERS[self._depth], f"t{5 + self._depth}"
        self._emit(self._rng.choice([
            f"{bound} = {self._rng.randrange(8)}",
            f"{bound} = {self._variable()} & 7",
            f"{bound} = {self._variable()} % 8"]))
        step = self._rng.choice([1, 1, 1, 2, 3])
        start, sign, stay, leave = self._rng.choice([
            ("0", "+", f"< {bound}", f">= {bound}"),
            ("1", "+", f"<= {bound}", f"> {bound}"),
            (bound, "-", "> 0", "<= 0"), ("7", "-", f">= {bound}",
                                          f"< {bound}")])
        self._emit(f"{counter} = {start}")
        top, after = self._label(), self._label()
        tests_first = self._rng.random() < 0.5
        if tests_first:
            self._emit(f"if {counter} {leave} goto {after}")
        self._depth += 1
        self._block()
        if self._rng.random() < 0.2:
            self._emit(f"{self._condition()} goto {after}")
        self._block()
        self._depth -= 1
        self._emit(f"{counter} = {counter} {sign} {step}",
                   f"goto {top}" if tests_first
                   else f"if {counter} {stay} goto {top}")
        self._place(after)

    def _wild_jump(self) -> None:
        after = self._label()
        self._emit("fuel = fuel - 1", f"if fuel < 0 goto {after}",
                   f"{self._condition()} goto L?")
        self._place(after)


def generate(rng: random.Random) -> TacProgram:
    """Draws programs until the run of one is well defined."""
    while True:
        text = _Writer(rng).program()
        scalars = {name: rng.choice([0, 1, rng.randint(-40, 40)])
                   for name in INPUTS}
        arrays = {name: [rng.randint(-9, 30) for _ in range(ELEMENTS)]
                  for name in ARRAYS}
        try:
            expected = Interpreter(text, scalars, arrays).run()
        except Undefined:
            continue
        values = {**{name: [value] for name, value in scalars.items()},
                  **arrays}
        return TacProgram(text, [
            word for name in values for word in
            ("--set", f"{name}={','.join(map(str, values[name]))}")], expected)
