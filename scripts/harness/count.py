"""Adds up lit's result files into one closing line."""

import argparse
import json
import sys
from pathlib import Path

from .runner import Status, Tally

STATUSES = {"PASS": Status.PASSED, "XFAIL": Status.PASSED,
            "UNSUPPORTED": Status.SKIPPED, "SKIPPED": Status.SKIPPED,
            "EXCLUDED": Status.SKIPPED}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path, nargs="+")
    parser.add_argument("--also-failed", type=int, default=0,
                        help="failed steps, for when no test shows them")
    options = parser.parse_args()

    tally = Tally()
    for path in options.results:
        if not path.exists():
            tally[Status.FAILED] += 1
            continue
        for test in json.loads(path.read_text())["tests"]:
            tally[STATUSES.get(test["code"], Status.FAILED)] += 1
    tally[Status.FAILED] = tally[Status.FAILED] or options.also_failed
    print(tally)
    return tally.exit_status()


if __name__ == "__main__":
    sys.exit(main())
