"""Plain swipl processes: one for each SWI-Prolog on the machine."""

import os
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest

from oracle import programs
from support import ROOT

_FOLDERS = [Path(sys.executable).parent, *os.environ["PATH"].split(os.pathsep), "/usr/bin"]
SWIPLS = sorted({path.resolve() for folder in _FOLDERS if (path := Path(folder, "swipl")).exists()})


@cache
def version(swipl):
    return subprocess.run([swipl, "--version"], capture_output=True, text=True).stdout.split()[2]


# With none found, the tests fail on a swipl that is not there.
each_swipl = pytest.mark.parametrize("swipl", SWIPLS or ["swipl"], ids=version if SWIPLS else None)


def run(swipl, goal, *files, quiet=True, env=None, library=ROOT / "prolog"):
    """What a goal prints, or without `quiet` the whole outcome. A warning counts as a failure."""
    environment = {**os.environ, "LANG": "C.UTF-8", "FDATALOG": str(Path(sys.executable).with_name("fdatalog"))}
    done = subprocess.run(
        [swipl, "-f", "none", "-p", f"library={library}", "-g", goal, "-t", "halt", *files],
        capture_output=True,
        text=True,
        stdin=subprocess.DEVNULL,
        env={name: value for name, value in (environment | (env or {})).items() if value is not None},
        timeout=120,
    )
    if not quiet:
        return done
    assert (done.returncode, done.stderr) == (0, ""), done.stderr
    return done.stdout


ASKER = r"""
ask(Module, Atom, Options) :-
    forall(Module:fdl_query(Atom, Degree, Options),
           ( ( Degree = [Lower, Upper] -> true ; Lower = Degree, Upper = Degree ),
             format('~W\t~w\t~w~n', [Atom, [quoted(true), spacing(next_argument)], Lower, Upper]) )),
    writeln(end).
ask_all(Module) :-
    forall(( Module:fdl_predicate(Name, Arity), functor(Atom, Name, Arity) ), ask(Module, Atom, [])).
"""


def answers(swipl, folder, goals, more=""):
    """For each ask/3 that the goals make, a dict from an atom's text to its bounds, in the order given."""
    script = folder / "ask.pl"
    modules = "".join(f":- use_module('{module}', []).\n" for module in sorted(folder.glob("*.pl")) if module != script)
    script.write_text(
        modules
        + ASKER
        + more
        + ":- style_check(-singleton).\n"
        + "".join(f":- {goal}.\n" for goal in goals).replace("#missing", "'$null$'")
    )
    blocks = run(swipl, "true", script).replace("'$null$'", "#missing").split("end\n")[:-1]
    rows = [[line.split("\t") for line in block.splitlines()] for block in blocks]
    found = [
        {atom: tuple(b if b[0].isalpha() else float(b) for b in bounds) for atom, *bounds in block} for block in rows
    ]
    assert list(map(len, found)) == list(map(len, rows)), "an answer came twice"
    return found


def exact_atoms(evaluator, goal, model):
    names = programs.variables(goal)
    return {
        programs.atom_text(goal[1], [programs.filled(arg, dict(zip(names, values))) for arg in goal[2]]): bounds
        for values, bounds in evaluator.answers(goal, model).items()
    }
