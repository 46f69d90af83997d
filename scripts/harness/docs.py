"""Runs the commands that Markdown pages show, and checks their output."""

import argparse
import functools
import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterator

from .process import run
from .runner import Status, Verdict, add_runner_options, run_jobs, run_main
from .toolchain import ROOT, Toolchain, add_toolchain_options

FENCE = re.compile(r"^( *)```(.*?)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
LINK = re.compile(r"\]\((?![a-z]+:)([^)#\s]+)[^)\s]*\)")


@dataclass
class Example:
    line: int
    command: str
    output: list[str] = field(default_factory=list)

    def pattern(self) -> str:
        """A line of three dots stands for any lines."""
        return "".join(r"(?:.*\n)*" if line.strip() == "..."
                       else re.escape(line + "\n")
                       for line in _tidy("\n".join(self.output)).splitlines())


def _tidy(text: str) -> str:
    """Drops the white space that a reader cannot see."""
    return "".join(line.rstrip() + "\n"
                   for line in text.strip("\n").splitlines())


def _examples(block: str, first_line: int) -> list[Example]:
    examples: list[Example] = []
    for number, line in enumerate(block.splitlines(), first_line):
        if line.startswith("$ "):
            examples.append(Example(number, line[2:]))
        elif examples and examples[-1].command.endswith("\\"):
            examples[-1].command += "\n" + line
        elif examples:
            examples[-1].output.append(line)
    return examples


def _try(tools: Toolchain, page: Path, example: Example,
         folder: Path) -> Verdict:
    path = [tools.genkill.parent, tools.llvm(""), os.environ["PATH"]]
    result = run(["bash", "-c", f"exec 2>&1; {example.command}"], cwd=folder,
                 env={"PATH": os.pathsep.join(map(str, path)),
                      "GENKILL_BUILD_DIR": str(tools.build)})
    name = f"{page}:{example.line}: {example.command}"
    if not re.fullmatch(example.pattern(), _tidy(result.text)):
        return Verdict(Status.FAILED, name, f"it prints:\n{result.text}")
    if result.status != 0 and not any("error" in s for s in example.output):
        return Verdict(Status.FAILED, name, f"it {result.ending()}")
    return Verdict(Status.PASSED, name)


def check_page(tools: Toolchain, page: Path,
               folder: Path) -> Iterator[Verdict]:
    (folder / "build").symlink_to(tools.build)
    for entry in ROOT.iterdir():
        if entry.name != "build":
            (folder / entry.name).symlink_to(entry)

    text = page.read_text()
    for target in LINK.findall(re.sub("`[^`]*`", "", FENCE.sub("", text))):
        found = (page.parent / target).exists()
        yield Verdict(Status.PASSED if found else Status.FAILED,
                      f"{page}: link to {target}", "there is no such file")
    for fence in FENCE.finditer(text):
        indent, info, block = fence.groups()
        block = re.sub(f"^{indent}", "", block, flags=re.MULTILINE)
        if file := re.search(r"\bfile=(\S+)", info):
            (folder / file[1]).parent.mkdir(parents=True, exist_ok=True)
            (folder / file[1]).write_text(block)
        elif info == "console":
            first_line = text.count("\n", 0, fence.start(3)) + 1
            for example in _examples(block, first_line):
                yield _try(tools, page, example, folder)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", type=Path, nargs="*", metavar="PAGE",
                        help="default: README.md and all of docs/")
    add_runner_options(parser)
    add_toolchain_options(parser)
    options = parser.parse_args()
    tools = Toolchain(options.build)
    pages = options.pages or [*ROOT.glob("*.md"),
                              *sorted((ROOT / "docs").rglob("*.md"))]
    tally = run_jobs([functools.partial(check_page, tools, page)
                      for page in pages], options.jobs, len(pages))
    print(tally)
    return tally.exit_status()


if __name__ == "__main__":
    run_main(main)
