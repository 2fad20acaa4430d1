"""Each case in messages/ is `=== name`, a program, `---`, and all that loading it must say.

A line `+++ FILE` in the program starts another file.
"""

import re

import pytest

import fdatalog
from fdatalog.model.diagnostics import CODES
from support import ROOT

CASES = {
    name: (files, expected.strip())
    for path in sorted((ROOT / "tests" / "messages").glob("*.txt"))
    for name, files, expected in re.findall(r"^=== (\S+)\n(.*?)^---\n(.*?)(?=^=== |\Z)", path.read_text(), re.M | re.S)
}


@pytest.mark.parametrize("name", CASES)
def test_message(name, write):
    files, expected = CASES[name]
    parts = re.split(r"^\+\+\+ (\S+)\n", "+++ p.fdl\n" + files, flags=re.M)[1:]
    for file, content in zip(parts[::2], parts[1::2]):
        write(file, content.encode("cp1252" if name.startswith("cp1252") else "utf-8"))
    try:
        found = fdatalog.load("p.fdl", trusted=not name.startswith("untrusted")).warnings
    except fdatalog.ProgramError as error:
        found = error.diagnostics
    assert "\n".join(map(str, found)) == expected


def test_every_code_is_documented():
    assert set(re.findall(r"^\| `([a-z-]+)` \|", (ROOT / "docs" / "messages.md").read_text(), re.M)) == CODES
