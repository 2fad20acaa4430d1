"""The shell, tables and progress, in a real pseudo-terminal."""

import io
import os
import sys
from pathlib import Path

import pexpect
import pytest

PROGRAM = "0.5 :: edge(a, b). edge(b, cairo).\npath(X, Y) :- edge(X, Y).\nn(0). n(Y) :- n(X), Y is X + 1."


@pytest.fixture
def terminal(write, tmp_path):
    write("p.fdl", PROGRAM)
    started = []

    def start(*arguments, **variables):
        environment = {**os.environ, "TERM": "xterm", "LANG": "C.UTF-8", "NO_COLOR": "", "PROMPT_TOOLKIT_NO_CPR": "1"}
        environment |= {"XDG_STATE_HOME": str(tmp_path), **variables}
        started.append(pexpect.spawn(sys.executable, ["-m", "fdatalog", *arguments], env=environment, encoding="utf-8"))
        return started[-1]

    yield start
    for child in started:
        child.close(force=True)


def says(shell, keys, *expected):
    shell.expect_exact("\x1b[?2004h")  # the prompt has taken the terminal over
    shell.send(keys)
    for text in expected:
        shell.expect_exact(text)


@pytest.mark.slow
def test_the_shell(terminal):
    shell = terminal("repl", "p.fdl")
    says(shell, "path(X, Z) :-\r  path(X, Y),\r  edge(Y, Z).\r", "added")
    says(shell, "pa\t", "th(")
    shell.send("a, cai\t")
    shell.expect_exact("ro")
    shell.send(")\r")
    shell.expect_exact("0.5")
    says(shell, "n(X)\r", "Answering... ")
    shell.sendintr()
    shell.expect_exact("cancelled")
    says(shell, ":explain path(a, cairo)\r", "weakest link")
    says(shell, "\x04", "")
    shell.expect(pexpect.EOF)
    assert shell.wait() == 0
    again = terminal("repl", "p.fdl")
    says(again, "", "?-")
    again.send("\x1b[A")
    again.expect_exact(":explain")


@pytest.mark.slow
def test_ctrl_c_ends_a_command_with_130(terminal):
    command = terminal("query", "p.fdl", "n(X)")
    command.expect_exact("Answering... ")
    command.sendintr()
    assert "Traceback" not in command.read() and command.wait() == 130


@pytest.mark.slow
def test_bars_on_a_terminal_unless_no_color(terminal):
    assert "0.5     \x1b[36m█████\x1b[0m" in terminal("query", "p.fdl", "edge(a, X)").read()
    assert terminal("query", "p.fdl", "edge(a, X)", NO_COLOR="1").read() == "X  degree\r\nb  0.5\r\n"


def test_the_shell_from_a_pipe(cli, write, monkeypatch):
    write("p.fdl", PROGRAM)

    class Lines(io.StringIO):
        def __iter__(self):
            yield from [
                "+ edge(c, d)\n",
                "0.25 :: edge(d, e).\n",
                "- edge(b, cairo).\n",
                "b ~ z = 0.1.\n",
                "bad(X) :- 1.\n",
            ]
            Path("p.fdl").write_text(PROGRAM.replace("0.5", "0.75"))
            yield from [":relod\n", ":reload\n", "% a comment\n", "path(_,\n", "  Y)\n", ":quit\n", "never\n"]

    monkeypatch.setattr(sys, "stdin", Lines())
    outcome = cli("repl", "p.fdl")
    assert outcome.out == "added\nadded\nremoved\nadded\nreloaded\nY  degree\nd  1\nb  0.75\ne  0.25\nz  0.1\n"
    assert "error[unsafe-variable]" in outcome.err and "did you mean :reload?" in outcome.err
