"""The run time's parts share one module, and are found by the names in them."""

import re
from collections import Counter

from support import ROOT

PARTS = {path.stem: path.read_text() for path in (ROOT / "prolog" / "fdatalog" / "runtime").glob("*.pl")}
CALLERS = [*(ROOT / "prolog").rglob("*.pl"), *(ROOT / "bridge" / "fdatalog" / "backends").rglob("*.py")]


def defined(text):
    return set(re.findall(r"^(fdl_\w+)", text, re.M))


def test_no_name_is_defined_in_two_parts():
    names = Counter(name for text in PARTS.values() for name in defined(text))
    assert [name for name, parts in names.items() if parts > 1] == []


def test_what_another_file_calls_has_its_modes():
    code = {path.stem + path.suffix: re.sub(r"^%.*", "", path.read_text(), flags=re.M) for path in CALLERS}
    missing = []
    for part, text in PARTS.items():
        called = set(re.findall(r"fdl_\w+", "".join(other for name, other in code.items() if name != f"{part}.pl")))
        missing += [
            (part, name) for name in sorted(defined(text) & called) if not re.search(rf"^%!  {name}\b", text, re.M)
        ]
    assert missing == []
