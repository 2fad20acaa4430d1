"""What must hold between the answers of one knowledge base, over a whole history of changes and queries."""

import itertools
from dataclasses import replace

import pytest

import fdatalog
from oracle import programs
from oracle.generator import KINDS, Generator
from swipl import each_swipl, run

HISTORIES = ["plain", "paths", "guards", "terms", "sets", "match", "well_founded", "deterministic", "lattice", "braces"]


def loadable(seed, kind):
    """No evaluator is asked, so the program may have errors, or a fixpoint that is a limit."""
    for attempt in itertools.count():
        generator = Generator(f"history {seed}/{attempt}", **KINDS[kind])
        program = generator.program()
        try:
            kb = fdatalog.loads(programs.text(program), limits=fdatalog.Limits(term_depth=3))
            outcome(kb.consequences)
        except (fdatalog.ProgramError, fdatalog.LimitError):
            continue
        return generator, program


def outcome(ask, *args, **options):
    """The answers, or None after an error."""
    try:
        return [(answer.bindings, answer.degree, answer.upper) for answer in ask(*args, **options)]
    except fdatalog.EvaluationError:
        return None


def shuffled(formula, rng):
    if formula[0] == "agg":
        return formula._replace(body=shuffled(formula.body, rng))
    if programs.is_literal(formula):
        return formula
    parts = [shuffled(part, rng) for part in formula[1]]
    is_ordered = formula[-1] in ("blend", "surplus", "cut")
    return (formula[0], parts if is_ordered else rng.sample(parts, len(parts)), *formula[2:])


def value(term):
    return fdatalog.Term(term[0], *map(value, term[1:])) if isinstance(term, tuple) else term


def change(generator, *kbs):
    name = generator.random.choice("efg")
    args = [value(generator.random.choice(generator.constants)) for _ in range(generator.arities[name])]
    degree, is_added = generator.degree(), generator.chance(0.6)
    for kb in kbs:
        if is_added:
            kb.add(name, *args, degree=degree if generator.lattice else float(degree))
        else:
            kb.remove(name, *args)


def close(found, wanted):
    """Products that are taken in another order may differ in their last digit, and so in their rank."""
    by_values = [{tuple(row[0].items()): row[1:] for row in rows} for rows in (found, wanted)]
    return by_values[0].keys() == by_values[1].keys() and all(
        pair == pytest.approx(by_values[1][values], abs=1e-9) for values, pair in by_values[0].items()
    )


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("kind", HISTORIES)
def test_every_way_of_asking_agrees(kind, seed):
    generator, program = loadable(seed, kind)
    rng, source = generator.random, programs.text(program)
    twin = replace(program, rules=[replace(rule, body=shuffled(rule.body, rng)) for rule in program.rules])
    limits = fdatalog.Limits(term_depth=3)
    kb, other = (fdatalog.loads(programs.text(p), limits=limits) for p in (program, twin))
    for _ in range(15):
        change(generator, kb, other)
        goal = rng.choice([generator.compound_goal(), *(g for g in generator.goals() if programs.variables(g))])
        text, least, top = programs.formula_text(goal), generator.degree(), rng.randint(1, 4)
        given = {name: value(rng.choice(generator.constants)) for name in programs.variables(goal)[:1]}
        least = least if generator.lattice else float(least)
        ways = {"all": {}, "bound": {"bind": given}, "top": {"top": top}, "least": {"at_least": least}}
        found = {}
        try:
            for way in rng.sample(list(ways), 4):
                found[way] = outcome(kb.query, text, **ways[way])
                again = outcome(other.query, programs.formula_text(shuffled(goal, rng)), **ways[way])
                assert (again is None) == (found[way] is None), f"{source}{text} {ways[way]}"
                if way == "all" and again is not None:
                    ordered = [[(dict(sorted(b.items())), *rest) for b, *rest in rows] for rows in (again, found[way])]
                    assert close(*ordered), source + text
            is_sound = outcome(kb.consequences) is not None
        except fdatalog.LimitError:  # a new fact has let terms grow
            return
        if (every := found["all"]) is None:
            continue
        scale = generator.lattice
        expected = {
            "bound": [
                ({n: v for n, v in bindings.items() if n not in given}, *rest)
                for bindings, *rest in every
                if given.items() <= bindings.items()
            ],
            "top": every[:top],
            "least": [row for row in every if ((least, row[1]) in scale.order if scale else row[1] >= least)],
        }
        for way, wanted in expected.items():
            if found[way] is not None or is_sound:  # another plan may meet an error in a rule below
                assert close(found[way], wanted), f"{source}{text} {ways[way]}"


INTERRUPTS = r"""
answers(Module, All) :-
    findall(Atom-Degree,
            ( Module:fdl_predicate(Name, Arity), functor(Atom, Name, Arity),
              ( Module:fdl_query(Atom, Degree, [top(2)]) ; Module:fdl_query(Atom, Degree) ) ),
            All).
interrupted(Module, Change) :-
    answers(Module, Before),
    Module:fdl_add(Change), answers(Module, After), Module:fdl_refresh,
    statistics(inferences, Start), answers(Module, After), statistics(inferences, End),
    forall(between(1, 60, Step),
           ( Most is 1 + random(End - Start),
             ( Step mod 2 =:= 0 -> Module:fdl_add(Change), Right = After ; Module:fdl_remove(Change), Right = Before ),
             ( Step mod 3 =:= 0 -> Module:fdl_refresh ; true ),
             call_with_inference_limit(answers(Module, _), Most, _),
             ( answers(Module, Right) -> true ; print(Module-Most), nl )
           )).
"""


@each_swipl
@pytest.mark.slow
def test_an_interrupt_at_any_point_leaves_the_next_answer_right(swipl, write):
    goals = []
    for kind in ["plain", "paths", "decode", "well_founded", "deterministic", "lattice"]:
        generator, program = loadable(0, kind)
        kb = fdatalog.loads(programs.text(program))
        kb.remove("e", *(args := generator.constants[:2]))
        write(f"m_{kind}.pl", kb.to_prolog(module=f"m_{kind}"))
        goals.append(f"use_module(m_{kind}, []), interrupted(m_{kind}, {programs.atom_text('e', args)})")
    assert run(swipl, f"set_random(seed(1)), {', '.join(goals)}", write("interrupts.pl", INTERRUPTS)) == ""
