"""Describes the public interface as lines of text. Run it to print them, after a release:

.venv/bin/python tests/interface.py > tests/interface.txt
"""

import dataclasses
import importlib
import inspect

import click

import fdatalog
from fdatalog.cli.commands import cli

# Classes that users get from calls, and that no __all__ lists.
RESULTS = [
    "fdatalog.rounds.Round",
    "fdatalog.proofs.report.Reason",
    "fdatalog.proofs.report.NearMiss",
    "fdatalog.errors.SourceLimitError",
]
PROTOCOLS = ["__enter__", "__exit__", "__getitem__", "__iter__", "__len__", "_repr_html_"]
BUILT_BY_USERS = (fdatalog.Limits, fdatalog.Term)


def resolve(path):
    module, _, name = path.rpartition(".")
    return getattr(importlib.import_module(module), name)


def _signature(path, function):
    """A line for each way to pass a parameter, and one for those that must be given."""
    parameters = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
    for position, p in enumerate(parameters):
        default = "" if p.default is p.empty else f" = {p.default!r}"
        if p.kind in (p.VAR_POSITIONAL, p.VAR_KEYWORD):
            yield f"{path} takes {'*' if p.kind is p.VAR_POSITIONAL else '**'}"
        if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD):
            yield f"{path} takes {p.name} at {position}{default}"
        if p.kind in (p.KEYWORD_ONLY, p.POSITIONAL_OR_KEYWORD):
            yield f"{path} takes {p.name} by name{default}"
    needed = [p.name for p in parameters if p.default is p.empty and p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    yield f"{path} needs ({', '.join(needed)})"


def _members(path, cls):
    yield from (f"{path} is a {base.__name__}" for base in cls.__mro__[1:-1] if base.__name__[0] != "_")
    if cls in BUILT_BY_USERS:
        yield from _signature(path, cls)
    fields = [field.name for field in dataclasses.fields(cls)] if dataclasses.is_dataclass(cls) else []
    members = {
        n: m for base in cls.__mro__[::-1] if base.__module__.startswith("fdatalog") for n, m in vars(base).items()
    }
    for name in dict.fromkeys([*fields, *members]):
        if name[0] != "_" or name in PROTOCOLS:
            yield f"{path}.{name}"
            if inspect.isfunction(member := members.get(name)) and name[0] != "_":
                yield from _signature(f"{path}.{name}", member)


def public_paths():
    listed = (f"{module.__name__}.{name}" for module in (fdatalog, fdatalog.unify) for name in module.__all__)
    return [*listed, *RESULTS, "fdatalog.load_ipython_extension", "fdatalog.cli.main"]


def python():
    for path in public_paths():
        thing = resolve(path)
        yield path
        if inspect.isclass(thing):
            yield from _members(path, thing)
        elif inspect.isfunction(thing):
            yield from _signature(path, thing)


def homes():
    """The longer path of each name, by which users import it and pickles name it."""
    for path in public_paths():
        if not inspect.ismodule(thing := resolve(path)) and (home := f"{thing.__module__}.{thing.__name__}") != path:
            yield f"{path} also at {home}"


def commands():
    for name, command in {"": cli, **cli.commands}.items():
        path = f"$ fdatalog {name}".strip()
        yield path
        arguments = [p for p in command.params if isinstance(p, click.Argument)]
        yield from (f"{path} takes {p.name} at {position}" for position, p in enumerate(arguments))
        yield f"{path} needs ({', '.join(p.name for p in command.params if p.required)})"
        for option in (p for p in command.params if isinstance(p, click.Option)):
            for flag in option.opts:
                yield f"{path} {flag}{'' if option.is_flag else ' VALUE'}{' ...' * option.multiple}"
                yield from (f"{path} {flag} {choice}" for choice in getattr(option.type, "choices", ()))
                if isinstance(option.default, str | int | float) and not option.is_flag:
                    yield f"{path} {flag} = {option.default!r}"


if __name__ == "__main__":
    print("\n".join([*python(), *homes(), *commands()]))
