"""Runs checks in parallel, with progress and a closing count."""

import argparse
import enum
import itertools
import os
import sys
import tempfile
import textwrap
import time
from collections import Counter
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Iterable, Iterator, NoReturn, Optional, Sequence

from .process import CommandFailed


class UsageError(Exception):
    """The command cannot start; the message tells the user what to do."""


class Status(enum.Enum):
    PASSED = "passed"
    FAILED = "failed"
    SKIPPED = "skipped"


@dataclass(frozen=True)
class Verdict:
    status: Status
    name: str
    detail: str = ""
    reproducer: str = ""  # A shell command.


class Tally(Counter[Status]):
    def __str__(self) -> str:
        return ", ".join(f"{self[status]} {status.value}" for status in Status)

    def exit_status(self) -> int:
        """A run in which nothing passed has shown nothing, and fails too."""
        return 1 if self[Status.FAILED] or not self[Status.PASSED] else 0


# A job is given an empty folder, which is removed when it ends.
Job = Callable[[Path], Iterable[Verdict]]


def positive(text: str) -> int:
    if not text.isdigit() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"'{text}' is not a positive number")
    return int(text)


def some_of(choices: Sequence[str]) -> Callable[[str], list[str]]:
    def parse(text: str) -> list[str]:
        for word in text.split(","):
            if word not in choices:
                raise argparse.ArgumentTypeError(
                    f"'{word}' is not one of {', '.join(choices)}")
        return text.split(",")
    return parse


def add_runner_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-j", "--jobs", type=positive, metavar="N",
                        default=os.cpu_count() or 1,
                        help="run N jobs at once (default: one per core)")


def _finish(job: Job) -> list[Verdict]:
    with tempfile.TemporaryDirectory(prefix="genkill-") as folder:
        return list(job(Path(folder)))


def _results(jobs: Iterable[Job], workers: int) -> Iterator[list[Verdict]]:
    """Takes a job only when a worker is free, so `jobs` may be endless."""
    waiting = iter(jobs)
    with ThreadPoolExecutor(workers) as pool:
        running = {pool.submit(_finish, job)
                   for job in itertools.islice(waiting, workers)}
        while running:
            done, running = wait(running, return_when=FIRST_COMPLETED)
            running |= {pool.submit(_finish, job)
                        for job in itertools.islice(waiting, len(done))}
            yield from (future.result() for future in done)


class Progress:
    """One line that rewrites itself on a terminal; a line now and then off."""

    QUIET_SECONDS = 30

    def __init__(self) -> None:
        self._on_terminal = sys.stderr.isatty()
        self._last = time.monotonic()

    def show(self, text: str) -> None:
        if self._on_terminal:
            print(f"\r\033[K{text}", end="", file=sys.stderr, flush=True)
        elif time.monotonic() - self._last > self.QUIET_SECONDS:
            self._last = time.monotonic()
            print(text, file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._on_terminal:
            self.show("")


def _report(verdict: Verdict) -> None:
    print(f"{verdict.status.name}: {verdict.name}")
    print(textwrap.indent(verdict.detail, "  "), flush=True)
    if verdict.reproducer:
        print(f"  reproduce: {verdict.reproducer}", flush=True)


def run_jobs(jobs: Iterable[Job], workers: int,
             total: Optional[int] = None) -> Tally:
    """Prints each verdict other than a pass as it arrives."""
    tally = Tally()
    progress = Progress()
    for done, verdicts in enumerate(_results(jobs, workers), 1):
        for verdict in verdicts:
            tally[verdict.status] += 1
            if verdict.status is not Status.PASSED:
                progress.clear()
                _report(verdict)
        progress.show(f"[{done}{f'/{total}' if total else ''}] {tally}")
    progress.clear()
    return tally


def run_main(main: Callable[[], int]) -> NoReturn:
    """Ends a script with a message rather than a traceback."""
    try:
        sys.exit(main())
    except (UsageError, CommandFailed, OSError) as error:
        print(f"{Path(sys.argv[0]).name}: error: {error}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
