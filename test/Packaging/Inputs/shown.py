"""usage: shown.py PAGE LANGUAGE FILE

Says of each of the page's blocks in that language whether FILE contains it.
"""

import re
import sys
from pathlib import Path

page, language, file = sys.argv[1:]
blocks = re.findall(rf"^```{language}\n(.*?)^```$", Path(page).read_text(),
                    re.MULTILINE | re.DOTALL)
print(*("real" if block in Path(file).read_text() else "other"
        for block in blocks))
