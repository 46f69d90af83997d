"""Runs one command under limits, and measures it."""

import contextlib
import os
import resource
import shlex
import signal
import subprocess
import tempfile
import threading
from dataclasses import dataclass
from pathlib import Path
from typing import Mapping, Optional, Sequence, Union

Command = Sequence[Union[str, Path]]

# Limits are on CPU time, so that a busy machine causes no false hangs. The
# clock only ends a command that sleeps for ever.
TOOL_SECONDS = 120
WALL_CLOCK_FACTOR = 100
MAX_FILE_BYTES = 1 << 30


@dataclass(frozen=True)
class Result:
    command: str
    status: int  # Negative for a signal.
    stdout: bytes
    stderr: str
    seconds: float
    peak_bytes: int

    @property
    def timed_out(self) -> bool:
        return self.status in (-signal.SIGXCPU, -signal.SIGKILL)

    @property
    def text(self) -> str:
        return self.stdout.decode(errors="replace")

    def ending(self) -> str:
        if self.timed_out:
            return "ran out of time"
        if self.status < 0:
            return f"died of {signal.Signals(-self.status).name}"
        return f"exited with {self.status}"

    def describe(self) -> str:
        tool = Path(shlex.split(self.command)[0]).name
        lines = self.stderr.splitlines()[:12]
        return "\n".join([f"{tool} {self.ending()}",
                          *(line[:200] for line in lines)])


class CommandFailed(Exception):
    def __init__(self, result: Result) -> None:
        super().__init__(result.describe())
        self.result = result


def run(command: Command, seconds: int = TOOL_SECONDS,
        cwd: Optional[Path] = None,
        env: Optional[Mapping[str, str]] = None) -> Result:
    words = [str(word) for word in command]
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        child = subprocess.Popen(
            words, stdin=subprocess.DEVNULL, stdout=out, stderr=err, cwd=cwd,
            env={**os.environ, **env} if env else None)
        with contextlib.suppress(ProcessLookupError):
            resource.prlimit(child.pid, resource.RLIMIT_CPU,
                             (seconds, seconds + 1))
            resource.prlimit(child.pid, resource.RLIMIT_CORE, (0, 0))
            resource.prlimit(child.pid, resource.RLIMIT_FSIZE,
                             (MAX_FILE_BYTES, MAX_FILE_BYTES))
        clock = threading.Timer(seconds * WALL_CLOCK_FACTOR, child.kill)
        clock.daemon = True
        clock.start()
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        clock.cancel()
        out.seek(0)
        err.seek(0)
        return Result(shlex.join(words), child.returncode, out.read(),
                      err.read().decode(errors="replace"),
                      usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024)


def check(command: Command, seconds: int = TOOL_SECONDS,
          cwd: Optional[Path] = None,
          env: Optional[Mapping[str, str]] = None) -> Result:
    """Like run, for a command that must succeed."""
    result = run(command, seconds, cwd, env)
    if result.status != 0:
        raise CommandFailed(result)
    return result
