"""usage: formats.py GENKILL FILE

Fails unless every printer's text, JSON and SVG of FILE can be read back.
Prints the call and the return of its first function as each format has them.
"""

import json
import re
import subprocess
import sys
from xml.etree import ElementTree

genkill, source = sys.argv[1:]


def output(*command: str, stdin: str = "") -> str:
    done = subprocess.run(command, input=stdin.encode(), capture_output=True,
                          check=True)
    assert not done.stderr, done.stderr
    return done.stdout.decode()


def read_back(name: str) -> dict[str, list[str]]:
    command = [genkill, "analyze", name, source, "--statements", "--trace"]
    text = output(*command)
    assert text.replace("\n", "").isprintable(), name
    function = json.loads(output(*command, "--json"))["functions"][0]
    svg = ElementTree.fromstring(
        output("dot", "-Tsvg", stdin=output(*command, "--dot")))
    return {"text": re.split(r"\n|  +", text),
            "json": [statement["text"] for block in function["blocks"]
                     for statement in block["statements"]],
            "svg": [node.text or "" for node in svg.findall(".//{*}text")]}


printers = re.findall(r"print<gk-([a-z-]+)", output(genkill, "list"))
results = {name: read_back(name) for name in printers}
for start in ("call ", "return "):
    for form, lines in results["liveness"].items():
        print(f"{form}:", next(s for s in lines if s.startswith(start)))
