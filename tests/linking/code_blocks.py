"""Writes the code blocks of the README and of the pages on the interfaces to files.

Usage: code_blocks.py FOLDER LANGUAGE...
"""

import re
import sys
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
PAGES = ["README.md", "docs/linking.md", "docs/python.md", "docs/large-arrays.md"]

if __name__ == "__main__":
    folder, *languages = sys.argv[1:]
    for page in (CHECKOUT / name for name in PAGES):
        text = page.read_text(encoding="utf-8")
        for block in re.finditer(r"^```(\S+)\n(.*?)^```", text, re.MULTILINE | re.DOTALL):
            language = block[1].replace("c++", "cpp")
            if language in languages:
                line = text.count("\n", 0, block.start()) + 1
                suffix = language.replace("python", "py")
                Path(folder, f"{page.stem}_{line}.{suffix}").write_text(block[2], encoding="utf-8")
