"""The process around us: what starting Prolog leaves alone, and what happens where the machine is unusual."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import fdatalog
from fdatalog.backends.prolog.engine import child, locate, memory
from support import python

JANUS = {**os.environ, "FDATALOG_ENGINE": "janus"}
CHOOSING = {name: value for name, value in os.environ.items() if name != "FDATALOG_ENGINE"}


@pytest.mark.parametrize("ask", ["ask()", "t = threading.Thread(target=ask); t.start(); t.join()"])
def test_the_locale_and_a_signal_s_handler_stay(ask):
    code = f"""
import locale, os, signal, threading, fdatalog
signal.signal(signal.SIGUSR2, lambda *_: print("handled"))
before = locale.setlocale(locale.LC_ALL)
ask = lambda: fdatalog.loads("p.").query("p")
{ask}
os.kill(os.getpid(), signal.SIGUSR2)
print(locale.setlocale(locale.LC_ALL) == before, locale.setlocale(locale.LC_NUMERIC))
"""
    environment = {name: value for name, value in JANUS.items() if not name.startswith("LC_")}
    assert python(code, env=environment | {"LANG": "C.UTF-8"}).split() == ["handled", "True", "C"]


@pytest.mark.parametrize("failure", ["ImportError('libswipl.so.9: no such file')", "SystemError('half built')"])
@pytest.mark.slow
def test_a_janus_that_does_not_load(failure, write):
    write("site/janus_swi/__init__.py", f"raise {failure}")
    write("site/janus_swi/_swipl.so", Path(locate.janus_extension()).read_bytes())
    environment = CHOOSING | {"PYTHONPATH": "site"}
    ask = "fdatalog.loads('0.5 :: p.').degree('p')"
    assert python(f"import fdatalog; print({ask}, {ask})", env=environment) == "0.5 0.5"
    thread = f"import fdatalog, threading; threading.Thread(target=lambda: print({ask})).start()"
    assert python(thread, env=environment) == "0.5"
    report = python("from fdatalog.cli.commands import run; run(['doctor'])", env=environment)
    assert f"does not load: {failure.partition('(')[0]}" in report and "through a swipl child process" in report


def test_a_query_from_an_atexit_handler(backend):
    code = """
import atexit, fdatalog
kb = fdatalog.loads("0.5 :: p.")
atexit.register(lambda: print(kb.degree("p")))
kb.query("p")
"""
    assert python(code) == "0.5"


@pytest.mark.parametrize("first", ["pass", "kb.query('p')"])
@pytest.mark.slow
def test_where_python_starts_no_more_threads(first, backend):
    """As Python 3.12 does once the main thread has ended."""
    code = f"""
import threading, fdatalog
kb = fdatalog.loads("0.5 :: p. n(0). n(Y) :- n(X), Y is X + 1.")
{first}
def refuse(_):
    raise RuntimeError("can't create new thread at interpreter shutdown")
threading.Thread.start = refuse
print(kb.degree("p"))
try:
    kb.query("n(X)", timeout=0.2)
except fdatalog.LimitError:
    print(kb.degree("p"))
"""
    assert python(code).split() == ["0.5", "0.5"]


GROUPS = {
    "v2, below the root": (
        "0::/app/web",
        {"app/web/memory.max": "max", "app/memory.max": "900", "app/memory.stat": "anon 300"},
    ),
    "v2, in a container": ("0::/", {"memory.max": "900", "memory.stat": "file 7\nanon 300"}),
    "v1, in a container": (
        "5:cpu:/docker/1\n4:memory:/docker/1",
        {"memory/memory.limit_in_bytes": "900", "memory/memory.stat": "rss 1\ntotal_rss 300"},
    ),
}


@pytest.mark.parametrize("kind", GROUPS)
def test_a_control_group_s_cap_is_seen(kind, write, tmp_path):
    membership, files = GROUPS[kind]
    write("proc/self/cgroup", membership + "\n")
    for name, content in files.items():
        write(f"sys/fs/cgroup/{name}", content + "\n")
    assert list(memory._group_caps(tmp_path)) == [(900, 600)]


@pytest.mark.slow
def test_a_query_stops_short_of_a_control_group_s_cap(monkeypatch, backend):
    monkeypatch.setattr(memory, "_group_caps", lambda: [memory._Cap(500 << 20, 100 << 20)])
    with pytest.raises(fdatalog.LimitError, match="nears the 500 MB"):
        fdatalog.loads("n(0). n(Y) :- n(X), Y is X + 1.").query("n(X)", timeout=60)


def test_a_name_that_swi_prolog_10_keeps_is_not_exported():
    with pytest.warns(fdatalog.ProgramWarning, match="export-clash"):
        assert "module(m, [])" in fdatalog.loads("mode. write_size(a, b, c).").to_prolog(module="m")


def test_what_windows_needs(monkeypatch, write):
    def other_drive(*_):
        raise ValueError("path is on mount 'D:', start on mount 'C:'")

    kb = fdatalog.loads(f':- consult("{write("c.pl", "")}").')
    with monkeypatch.context() as patch:
        patch.setattr(os.path, "relpath", other_drive)
        patch.setattr(sys, "platform", "win32")
        patch.setattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 512, raising=False)
        options, text = child._without_ctrl_c(), kb.to_prolog(folder=".")
    assert options == {"creationflags": 512} and Path("c.pl").resolve().as_posix() in text
