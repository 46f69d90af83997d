"""What must hold of the passes' output, whatever the program computes."""

from pathlib import Path
from typing import Iterator, Sequence

from .differential import Variant, difftest_command, first_difference
from .process import CommandFailed, check
from .program import FrontEnd, Program
from .runner import Status, Verdict
from .toolchain import Toolchain


class Invariants:
    """Each check returns what is wrong, or nothing."""

    def __init__(self, tools: Toolchain, ir: Path, passes: str) -> None:
        self._tools = tools
        self._ir = ir  # With debug info.
        self._passes = passes

    def _output(self, passes: str, *flags: str) -> str:
        text = check([*self._tools.opt(passes), *flags, "-S", self._ir]).text
        # Comments list predecessors in an order that is not part of the code.
        return "\n".join(line.partition("; preds")[0].rstrip()
                         for line in text.splitlines())

    def same_from_run_to_run(self) -> str:
        # Each process has its own addresses, and so its own pointer order.
        return first_difference(self._output(self._passes),
                                self._output(self._passes))

    def same_without_debug_info(self) -> str:
        stripped = f"module({self._passes}),strip"
        return first_difference(self._output(stripped, "-strip-debug"),
                                self._output(stripped))

    def same_without_cached_analyses(self) -> str:
        # A second round meets whatever the first claimed to preserve.
        names = self._passes.split(",") * 2
        return first_difference(
            self._output(",invalidate<all>,".join(names)),
            self._output(",".join(names)))

    def debugify_finds_no_error(self) -> str:
        report = check([
            *self._tools.opt(f"debugify,{self._passes},check-debugify"),
            "-strip-debug", "-disable-output", self._ir]).stderr
        if "CheckModuleDebugify: PASS" in report:
            return ""
        return "\n".join(line for line in report.splitlines()
                         if not line.startswith("WARNING")) or "no verdict"


CHECKS = [Invariants.same_from_run_to_run, Invariants.same_without_debug_info,
          Invariants.same_without_cached_analyses,
          Invariants.debugify_finds_no_error]


def check_invariants(tools: Toolchain, program: Program, folder: Path,
                     variants: Sequence[Variant]) -> Iterator[Verdict]:
    front_end = FrontEnd(tools, program, folder)
    for variant in variants:
        try:
            ir = front_end.ir(variant.form, debug_info=True)
        except CommandFailed as error:
            yield Verdict(Status.SKIPPED, str(program.source), str(error))
            return
        flags = ["--invariants", *variant.flags()]
        for invariant in CHECKS:
            try:
                fault = invariant(Invariants(tools, ir, variant.passes))
            except CommandFailed as error:
                fault = str(error)
            yield Verdict(
                Status.FAILED if fault else Status.PASSED,
                f"{program.source} {' '.join(variant.flags())}: "
                + invariant.__name__.replace("_", " "),
                fault, difftest_command(program, flags))
