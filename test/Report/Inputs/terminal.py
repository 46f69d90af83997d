"""usage: terminal.py COLUMNS COMMAND...

Runs COMMAND on a terminal of that width, and says what arrived there.
"""

import contextlib
import fcntl
import os
import re
import struct
import subprocess
import sys
import termios

ours, theirs = os.openpty()
fcntl.ioctl(theirs, termios.TIOCSWINSZ,
            struct.pack("4H", 24, int(sys.argv[1]), 0, 0))
child = subprocess.Popen(sys.argv[2:], stdout=theirs, stderr=theirs)
os.close(theirs)
data = b""
with contextlib.suppress(OSError):  # How Linux reports the end.
    while chunk := os.read(ours, 4096):
        data += chunk

text, colours = re.subn(r"\x1b\[\d+m", "", data.decode())
print("coloured" if colours else "plain")
widest = max(map(len, text.splitlines()))
print("fits" if widest <= int(sys.argv[1]) else "overflows")
print(text.replace("\r", ""))
sys.exit(child.wait())
