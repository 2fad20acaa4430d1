"""Proofs as DOT, SVG and HTML."""

from __future__ import annotations

import shutil
import subprocess
import textwrap
from collections.abc import Iterable
from html import escape

from ..errors import Error, printable
from ..values import show_degree
from .step import Step
from .text import bounds, details, outline, remark

_FILLS = {"rule": "#e8f1fb", "fact": "#e9f7e9", "negation": "#fdeeee", "similarity": "#f6eefb", "decoding": "#f6eefb"}
DOT_STYLE = 'node [shape=box, style="rounded,filled", fontname="Helvetica", fontsize=11, color="#888888"];'


def dot_label(lines: Iterable[str]) -> str:
    """A quoted label of left-aligned lines. Graphviz reads backslashes and &entities; in it, so both are escaped."""
    wrapped = (part for line in lines for part in textwrap.wrap(printable(line)[:1000], 56, subsequent_indent="    "))
    escaped = (part.replace("&", "&amp;").replace("\\", "\\\\").replace('"', '\\"') for part in wrapped)
    return '"' + "".join(f"{part}\\l" for part in escaped) + '"'


def dot(whole: Step, depth: int | None) -> str:
    out = [
        "digraph proof {",
        f"  {DOT_STYLE}",
        '  edge [dir=back, color="#888888", fontname="Helvetica", fontsize=10];',
    ]
    for number, (title, proof) in enumerate(bounds(whole)):
        ids: dict[Step, str] = {}
        for step, parent, _, is_alternative, note in outline(proof, depth):
            if step not in ids:
                ids[step] = f"n{number}_{len(ids)}"
                is_weakest = step is proof.weakest
                head = f"{step.atom}   {show_degree(step.degree)}"
                lines = [title * (step is proof), head, remark(step), *details(step), note, "weakest link" * is_weakest]
                style = ', color="#c0392b", penwidth=2.5' * is_weakest
                out.append(
                    f'  {ids[step]} [label={dot_label(lines)}, fillcolor="{_FILLS.get(step.kind, "#f4f4f4")}"{style}];'
                )
            if parent is not None:
                out.append(f"  {ids[parent]} -> {ids[step]}" + ' [style=dashed, label=" or"]' * is_alternative + ";")
    return "\n".join([*out, "}", ""])


def svg(graph: str) -> str:
    program = shutil.which("dot")
    if program is None:
        raise Error("SVG needs Graphviz, whose `dot` is not on PATH; install it (apt install graphviz), or ask for DOT")
    done = subprocess.run([program, "-Tsvg"], input=graph.encode(), capture_output=True)
    if done.returncode:
        raise Error(f"Graphviz failed: {done.stderr.decode(errors='replace').strip()}")
    return done.stdout.decode()


def html(whole: Step) -> str:
    out = ['<div class="tex2jax_ignore mathjax_ignore" style="font-family:monospace">']
    for title, proof in bounds(whole):
        out += [f"<p><b>{title}</b></p>"] if title else []
        for step, _, trail, is_alternative, note in outline(proof, None):
            weakest = ' <span style="color:#c0392b">← weakest link</span>' * (step is proof.weakest)
            small = "".join(f"<br><small>{escape(line)}</small>" for line in details(step) if note != "shown above")
            aside = escape(" ".join(filter(None, [remark(step), f"({note})" if note else ""])))
            out.append(
                f'<div style="margin:2px 0 2px {1.5 * len(trail)}em;padding-left:.5em;border-left:2px solid #5ab4d6">'
                f"{'or ' * is_alternative}<b>{escape(step.atom)}</b> {escape(show_degree(step.degree))} "
                f"<small>{aside}</small>{weakest}{small}</div>"
            )
    return "".join([*out, "</div>"])
