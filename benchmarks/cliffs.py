"""Rules as people write them beside the same work split by hand, and `top` and `at_least` beside the full answer."""

import itertools
import random
import time
import warnings

import fdatalog
from overheads import medians, timed
from workloads import random_graph

CLOSURE = "tc(X, Y) :- e(X, Y). tc(X, Y) :- tc(X, Z), e(Z, Y). "


def keyed(names, keys, each):
    rng = random.Random(1)
    tables = {name: [(k, v, rng.randint(1, 999) / 1000) for k in range(keys) for v in range(each)] for name in names}
    return tables | {"n": [(k, 1.0) for k in range(keys)]}


def unary(names, rows):
    rng = random.Random(1)
    return {name: [(k, rng.randint(1, 999) / 1000) for k in range(rows)] for name in names}


def natural_and_split():
    """Each is a name, the facts, the natural rules for q/1, and the same work with helper predicates."""
    helpers = "".join(f"h{name}(X) :- {name}(X, _). " for name in "abcd")
    yield (
        "Four atoms with `_`, 30 rows a key",
        keyed("abcd", 1000, 30),
        "q(X) :- n(X), a(X, _), b(X, _), c(X, _), d(X, _).",
        helpers + "q(X) :- n(X), ha(X), hb(X), hc(X), hd(X).",
    )
    yield (
        "A path of five steps, 30 edges a node",
        {"e": random_graph(1000, 30_000)},
        "q(X) :- @prod(e(X, A), e(A, B), e(B, C), e(C, D), e(D, _)).",
        "h4(X) :- e(X, _). "
        + "".join(f"h{n}(X) :- @prod(e(X, Y), h{n + 1}(Y)). " for n in (1, 2, 3))
        + "q(X) :- @prod(e(X, Y), h1(Y)).",
    )
    yield (
        "`not` over 300 rows, asked 30,000 times",
        keyed("a", 100, 300) | {"e": [(n, n % 100, 1.0) for n in range(30_000)]},
        "q(X) :- e(X, K), not a(K, _).",
        "h(K) :- a(K, _). q(X) :- e(X, K), not h(K).",
    )
    parts = range(18)
    facts = unary([f"{name}{n}" for n in parts for name in "ab"], 2000)
    for name, base in (("18 conjoined `;`", ""), ("18 conjoined `;`, recursive", "q(X) :- a0(X). ")):
        other = "q(X)" if base else "b{}(X)"
        choices = [f"a{n}(X) ; {other.format(n)}" for n in parts]
        yield (
            name,
            facts,
            base + f"q(X) :- {', '.join(f'({choice})' for choice in choices)}.",
            base
            + "".join(f"h{n}(X) :- {choices[n]}. " for n in parts)
            + f"q(X) :- {', '.join(f'h{n}(X)' for n in parts)}.",
        )
    members = "".join(f"r{n}(X) :- a{n}(X) ; @prod(q(X), 0.5). " for n in range(16))
    tree = "".join(f"t{n}(X) :- @avg(t{2 * n}(X), t{2 * n + 1}(X)). " for n in range(1, 8))
    tree += "".join(f"t{n + 8}(X) :- @avg(r{2 * n}(X), r{2 * n + 1}(X)). " for n in range(8))
    yield (
        "`@avg` of 16 recursive atoms",
        unary([f"a{n}" for n in range(16)], 50),
        members + f"q(X) :- @avg({', '.join(f'r{n}(X)' for n in range(16))}).",
        members + tree + "q(X) :- t1(X).",
    )


def asked_for_less():
    """Each is a name, the edges, the rules and the goal."""
    sparse, small = random_graph(4000, 16_000), random_graph(300, 1500)
    yield "Two closures joined", sparse, CLOSURE + "both(Y) :- tc(1, Y), tc(2, Y).", "both(Y)"
    yield "A closure checked for each node", sparse, CLOSURE + "q(Y) :- e(Y, _), tc(1, Y).", "q(Y)"
    yield "A closure and two joins", sparse, CLOSURE + "q(Y) :- tc(1, A), e(A, B), e(B, Y).", "q(Y)"
    yield "One source", random_graph(20_000, 100_000), CLOSURE, "tc(0, Y)"
    yield "All pairs", small, CLOSURE, "tc(X, Y)"
    yield "Pairs that reach each other", small, CLOSURE + "q(X, Y) :- tc(X, Y), tc(Y, X).", "q(X, Y)"
    yield "Three-way join", random_graph(3000, 9000), "q(X, Y) :- e(X, U), e(U, V), e(V, Y).", "q(X, Y)"
    strong = "s(X, Y) :- e(X, Y), X < Y."
    yield "A goal of three atoms", random_graph(1000, 30_000), strong, "s(A, B), s(B, C), s(A, C)"
    yield "Three-way join, one column", sparse, "q(X) :- e(X, U), e(U, V), e(V, X2), X < X2.", "q(X)"


def joined_by_choice():
    """As `natural_and_split`, for both back ends."""
    rng = random.Random(1)

    def word():
        return "".join(rng.choices("abcdefghijklmnop", k=8))

    keys = {name: [(n, rng.randrange(20_000), rng.randrange(20_000), 1.0) for n in range(20_000)] for name in "ab"}
    body = "q(X) :- a(X, M, P), b(_, N, Q), {}. "
    yield "`;` between two keys", keys, body.format("(M = N ; P = Q)"), body.format("M = N") + body.format("P = Q")
    names = [(n, word(), word(), 1.0) for n in range(1500)]
    ways = ["@prod(jw(M, N), jw(P, Q))", "@prod(jw(M, Q), jw(P, N))"]
    measure = ":- measure(jw/2, jaro_winkler, [at_least(0.9)]). "
    natural, split = body.format(f"({' ; '.join(ways)})"), "".join(map(body.format, ways))
    yield "`;` between measures", {"a": names, "b": names}, measure + natural, measure + split
    body, ways = "q(X) :- a(X, M, _), b(_, _N, _Q), {}. ", ["#fold(M) = #fold(_N)", "#fold(M) = #fold(_Q)"]
    natural, split = body.format(f"({' ; '.join(ways)})"), "".join(map(body.format, ways))
    yield "`;` between folded keys", {"a": names, "b": names}, natural, split
    closure = "t(A, B) :- e(A, B). t(A, C) :- @prod(t(A, B), e(B, C)){}. q(X) :- t(X, 0){}."
    edges = {"e": random_graph(10_000, 50_000)}
    yield "The far end, with `A \\= C`", edges, closure.format(", A \\= C", ""), closure.format("", ", X \\= 0")
    both = closure.replace("e(A, B).", "e(A, B), A \\= B.").format(", A \\= C", "")
    yield "The far end, with `\\=` in both rules", edges, both, closure.format("", ", X \\= 0")


def growing():
    """Each is a name, a size, and what loads and asks a program of some size."""

    def columns(letter, n):
        return [f"{letter}{k}" for k in range(n)]

    def ask(text, goal):
        assert fdatalog.loads(text).query(goal)

    def total(n):
        terms = " + ".join(f"0.1*{v}" for v in columns("V", n))
        ask(f"t({', '.join('1' * n)}). p(S) :- t({', '.join(columns('V', n))}), S is {terms}.", "p(S)")

    def fields(n, sign):
        left, right = columns("V", n), columns("W", n)
        mean = ", ".join(f"{v} {sign} {w}" for v, w in zip(left, right))
        ask(
            f"a ~ b = 0.5. t({', '.join('a' * n)}). p :- t({', '.join(left)}), t({', '.join(right)}), @avg({mean}).",
            "p",
        )

    def matched(n):
        facts, body = "".join(f"q{k}(a). q{k}(b). " for k in range(n)), ", ".join(f"q{k}(X)" for k in range(n))
        ask(f":- similarity(match). a ~ b = 0.8. b ~ c = 0.7. {facts} p(X) :- {body}.", "p(X)")

    def all_alike(n):
        pairs = "".join(f"n{a} ~ n{b} = 0.{5 + (a + b) % 5}. " for a, b in itertools.combinations(range(5), 2))
        facts = "".join(f"q{k}(n{k % 5}). q{k}(n{(k + 2) % 5}). " for k in range(n))
        ask(f":- similarity(match). {pairs} {facts} p(X) :- {', '.join(f'q{k}(X)' for k in range(n))}.", "p(X)")

    def ring(n):
        ask("e(1, 1). p0(1). " + "".join(f"p{(k + 1) % n}(Y) :- p{k}(X), e(X, Y). " for k in range(n)), "p5(X)")

    def extended(n):
        kb = fdatalog.loads("e(1, 1). p0(1).")
        for k in range(n):
            kb.extend(f"p{k + 1}(Y) :- p{k}(X), e(X, Y).")
        assert kb.query("p5(X)")

    yield "A sum over columns", 20, total
    yield "`@avg` of fields by `=`", 50, lambda n: fields(n, "=")
    yield "`@avg` of fields by `~`", 50, lambda n: fields(n, "~")
    yield "One variable in many atoms, in `match` mode", 20, matched
    yield "The same, with five constants that are all similar", 6, all_alike
    yield "Predicates in one ring", 500, ring
    yield "Calls of `extend`", 400, extended


def after_changes(runs):
    kb = loaded(CLOSURE, {"e": random_graph(20_000, 100_000)})
    numbers = itertools.count()
    changes = {
        "`refresh`": kb.refresh,
        "Nothing": lambda: None,
        "`extend` with an unrelated rule": lambda: kb.extend(f"other{next(numbers)}(X) :- e(X, 1)."),
        "The first `add` to a new predicate": lambda: kb.add(f"more{next(numbers)}", 1),
    }
    times = medians({name: lambda c=c: timed(lambda: (c(), kb.query("tc(0, Y)"))) for name, c in changes.items()}, runs)
    print("\n| Asking again after | Times as long as after `refresh` |\n|---|---|")
    for name in [*changes][1:]:
        print(f"| {name} | {times[name] / times['`refresh`']:.2f} |")


def loaded(rules, facts, backend="prolog"):
    declared = "".join(f":- input({name}/{len(rows[0]) - 1}). " for name, rows in facts.items())
    with warnings.catch_warnings(action="ignore", category=fdatalog.ProgramWarning):  # split rules have singletons
        kb = fdatalog.loads(declared + rules, backend=backend)
    for name, rows in facts.items():
        kb.add_facts(name, rows, degree=-1)
    return kb


def seconds(kb, goal, **options):
    kb.refresh()
    kb.query("1")
    start = time.perf_counter()
    kb.query(goal, **options)
    return time.perf_counter() - start


def bodies(runs):
    print("| Body | Seconds | Times the hand-split rules' |\n|---|---|---|")
    on_both = [(backend, *case) for case in joined_by_choice() for backend in ("prolog", "duckdb")]
    for backend, name, facts, *programs in [*(("prolog", *case) for case in natural_and_split()), *on_both]:
        natural, split = (loaded(rules, facts, backend) for rules in programs)
        found, expected = ({a["X"]: round(a.degree, 8) for a in kb.query("q(X)")} for kb in (natural, split))
        assert found == expected != {}, name
        name += ", on DuckDB" * (backend == "duckdb")
        times = medians({kb: lambda kb=kb: seconds(kb, "q(X)") for kb in (natural, split)}, runs)
        print(f"| {name} | {times[natural]:.3f} | {times[natural] / times[split]:.1f} |", flush=True)


def sizes(runs):
    print("\n| Program, loaded and asked | Size | Seconds | Times as long at twice the size |\n|---|---|---|---|")
    for name, size, work in growing():
        times = medians({n: lambda n=n, work=work: timed(lambda: work(n)) for n in (size, 2 * size)}, runs)
        print(f"| {name} | {size} | {times[size]:.3f} | {times[2 * size] / times[size]:.1f} |", flush=True)


def main(runs):
    bodies(runs)
    sizes(runs)
    after_changes(runs)
    print("\n| Goal | All answers, seconds | `at_least=0.01` | `top` of them all |\n|---|---|---|---|")
    for name, edges, rules, goal in asked_for_less():
        kb = loaded(rules, {"e": edges})
        ways = {"all": {}, "least": {"at_least": 0.01}, "top": {"top": len(kb.query(goal))}}
        times = medians({way: lambda k=kb, g=goal, o=ways[way]: seconds(k, g, **o) for way in ways}, runs)
        ratios = " | ".join(f"{times[way] / times['all']:.1f}" for way in ("least", "top"))
        print(f"| {name} | {times['all']:.3f} | {ratios} |", flush=True)
