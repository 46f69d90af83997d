"""usage: sets.py KEY... < report.json

Prints those sets of each block in name order, so that a test need not care in
which order a program mentions its variables.
"""

import json
import sys

for function in json.load(sys.stdin)["functions"]:
    print(f"{function['name']}:")
    for block in function["blocks"]:
        sets = ["{" + ", ".join(sorted(block[key])) + "}"
                for key in sys.argv[1:]]
        print(block["name"], *sets)
