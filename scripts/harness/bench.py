"""Measures GenKill beside LLVM's own passes and other baselines."""

import argparse
import os
import platform
import re
import statistics
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Iterator, Sequence

from .measures import Measures, Pair
from .process import check
from .program import add_program_options, find_programs
from .runner import positive, run_main, some_of
from .toolchain import ROOT, Toolchain, add_toolchain_options

DEFAULT_PROGRAMS = [ROOT / "test" / "Libraries", ROOT / "test" / "Programs"]

SUMMARIES: dict[str, Callable[[Sequence[Pair]], float]] = {
    "total": lambda pairs: (sum(pair.ours for pair in pairs)
                            / sum(pair.baseline for pair in pairs)),
    "geometric mean": lambda pairs: statistics.geometric_mean(
        pair.ratio for pair in pairs),
    "worst": lambda pairs: max(pair.ratio for pair in pairs)}


@dataclass(frozen=True)
class Row:
    measure: Callable[[Measures], Iterator[Pair]]
    title: str
    columns: tuple[str, str]
    limits: dict[str, float]  # The most that each summary may be.


LLVM = ("GenKill", "LLVM")
ROWS = {row.measure.__name__: row for row in [
    Row(Measures.time, "Time of the passes (ms)", LLVM, {"total": 0.5}),
    Row(Measures.memory, "Peak memory of opt (MiB)", LLVM, {"worst": 1}),
    Row(Measures.native, "Native instructions executed", LLVM,
        {"geometric mean": 0.98, "worst": 1.1}),
    Row(Measures.machine, "Machine instructions executed", LLVM,
        {"geometric mean": 0.95}),
    Row(Measures.size, "Instructions left in the IR", LLVM, {"total": 1.1}),
    Row(Measures.scaling, "Time for ten times the size (ms)",
        ("150,000", "15,000"), {"worst": 15}),
    Row(Measures.solver, "Time of the solver (ms)", ("GenKill", "textbook"),
        {"geometric mean": 1 / 4}),
    Row(Measures.simulator, "Time of the simulator (ms)", ("GenKill", "lli"),
        {"geometric mean": 1 / 10}),
    Row(Measures.traffic, "Loads and stores executed", ("global", "naive"),
        {"geometric mean": 0.4})]}


def _parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench", description=__doc__)
    add_program_options(parser)
    add = parser.add_argument
    add("--rows", type=some_of(list(ROWS)), default=list(ROWS), metavar="LIST",
        help=f"what to measure: {', '.join(ROWS)} (default: all)")
    add("--alone", action="store_true",
        help="measure each PATH without test/Libraries and test/Programs")
    add("--passes", default="genkill<full>", metavar="LIST",
        help="our passes (default: %(default)s)")
    add("--repeats", type=positive, default=7, metavar="N",
        help="a time is the least of up to N runs (default: %(default)s)")
    add_toolchain_options(parser)
    options = parser.parse_args()
    if options.alone and not options.paths:
        parser.error("--alone needs a PATH")
    return options


def _setting(tools: Toolchain) -> str:
    model = re.search(r"model name\s*: (.*)",
                      Path("/proc/cpuinfo").read_text())
    version = check([tools.llvm("llvm-config"), "--version"]).text.strip()
    kind = tools.settings["CMAKE_BUILD_TYPE"]
    flags = tools.settings.get(f"CMAKE_CXX_FLAGS_{kind.upper()}", "")
    return (f"{model[1] if model else platform.machine()}, {os.cpu_count()} "
            f"cores; LLVM {version}; {kind} build ({flags})")


def _figure(value: float) -> str:
    return f"{value:,}" if isinstance(value, int) else f"{value:,.2f}"


def _measure(row: Row, measures: Measures) -> list[Pair]:
    line = "{:46}{:>13}{:>13}{:>8}  {}"
    print("\n" + line.format(row.title, *row.columns, "ratio", "").rstrip())
    pairs = []
    for pair in row.measure(measures):
        print(line.format(f"  {pair.name}", _figure(pair.ours),
                          _figure(pair.baseline), f"{pair.ratio:.3f}",
                          pair.note).rstrip(), flush=True)
        pairs.append(pair)
    return pairs


def _summarise(row: Row, pairs: Sequence[Pair]) -> Iterator[str]:
    title = row.title.partition(" (")[0]
    for summary, limit in row.limits.items():
        if not pairs:
            yield f"| {title} | nothing could be measured | {limit:g} | no |"
            continue
        ratio = SUMMARIES[summary](pairs)
        met = ratio <= limit and not any(pair.over_limit for pair in pairs)
        yield (f"| {title}, {summary} of {len(pairs)} | {ratio:.3f} | "
               f"{limit:g} | {'yes' if met else 'no'} |")


def main() -> int:
    options = _parse_options()
    tools = Toolchain(options.build)
    tools.validate(options.passes)
    programs = find_programs([] if options.alone else DEFAULT_PROGRAMS, "") + \
        find_programs(options.paths, options.cflags)
    print(_setting(tools))
    table = ["| Measure | Ratio | At most | Met |", "|---|---|---|---|"]
    with tempfile.TemporaryDirectory(prefix="genkill-") as folder:
        measures = Measures(tools, programs, options.passes, options.repeats,
                            Path(folder))
        for name in dict.fromkeys(options.rows):
            table += _summarise(ROWS[name], _measure(ROWS[name], measures))
    print("", *table, sep="\n")
    return 0


if __name__ == "__main__":
    run_main(main)
