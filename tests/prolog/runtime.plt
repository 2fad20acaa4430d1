%   Tests of the run time, through the modules compiled from the programs in
%   this folder. test_export.py compiles them, and runs this with each swipl.

:- use_module(library(plunit)).
:- use_module(compiled(graph)).
:- use_module(compiled(words)).

:- begin_tests(exports).

test(best_first, all(Y-D == [b-0.9, c-0.5, d-0.5])) :-
    path(a, Y, D).
test(bound_degree, all(Y == [c, d])) :-
    path(a, Y, 0.5).
test(other_degree, fail) :-
    path(a, b, 0.5).
test(integer_degree) :-
    size(a, 1, 1).
test(negation, all(X-D == [a-0.9, b-0.1])) :-
    cut_off(X, D).
test(no_noise, all(D == [0.027, 0.015])) :-
    faint(_, D).
test(strings_and_floats_are_constants) :-
    size("a", 1.0, _).
test(constraints, all(Y == [c, d])) :-
    dif(Y, b),
    path(a, Y, _).
test(options, all(Y == [b, c])) :-
    graph:fdl_query(edge(_, Y), _, [at_least(0.5), top(3)]), Y \== d.
test(top, all(Y == [b])) :-
    graph:fdl_query(path(a, Y), _, [top(1)]).
test(unknown_predicate, error(existence_error(fuzzy_predicate, pth/2))) :-
    graph:fdl_query(pth(_, _), _).
test(unknown_option, error(domain_error(fdl_query_option, related(true)))) :-
    graph:fdl_query(path(_, _), _, [related(true)]).
test(error_in_a_rule, error(fdatalog(evaluation, _))) :-
    share(b, _).

:- end_tests(exports).

:- begin_tests(changes).

test(add_and_remove, Degrees-After == [0.7]-[]) :-
    \+ path(a, e, _),
    graph:fdl_add(edge(b, e), 0.7),
    graph:fdl_add(edge(b, e), 0.2),
    findall(D, path(a, e, D), Degrees),
    graph:fdl_remove(edge(b, e)),
    findall(D, path(a, e, D), After).
test(while_answers_are_given, all(Y == [b, c, d])) :-
    path(a, Y, _),
    graph:fdl_add(edge(Y, z)),
    graph:fdl_remove(edge(Y, z)).
test(every_thread, Seen == [no, yes, no]) :-
    thread_self(Me),
    thread_create(forall(between(1, 3, _),
                         ( thread_get_message(look),
                           ( path(a, t, _) -> Answer = yes ; Answer = no ),
                           thread_send_message(Me, saw(Answer))
                         )),
                  Other),
    findall(Answer,
            ( member(Change, [true, fdl_add(edge(c, t)), fdl_remove(edge(c, t))]),
              graph:Change,
              thread_send_message(Other, look),
              thread_get_message(saw(Answer))
            ),
            Seen),
    thread_join(Other).
test(bad_degree, error(_)) :-
    graph:fdl_add(edge(x, y), 1.5).
test(not_ground, error(instantiation_error)) :-
    graph:fdl_add(edge(x, _), 0.5).

:- end_tests(changes).

:- begin_tests(similarity).

test(decoding, all(X-D == [cat-0.8, lynx-0.6])) :-
    animal(X, D).
test(cuts, all(X == [cat])) :-
    words:fdl_query(animal(X), _, [term_cut(0.7)]).
test(added_texts_are_scored, Pairs == [kitten-mitten, sitter-mitten, kitten-sitting, sitter-sitting]) :-
    words:fdl_add(right(mitten)),
    words:fdl_add(left(sitter)),
    findall(X-Y, alike(X, Y, _), Pairs).

:- end_tests(similarity).

:- begin_tests(proofs).

test(rules_and_facts, Premises == [proof(edge(b, c), 0.5, fact, [])]) :-
    graph:fdl_explain(path(a, c), proof(path(a, c), 0.5, rule('graph.fdl:7', _), [First|Premises])),
    First = proof(path(a, b), 0.9, rule('graph.fdl:6', 'path(X, Y) :- edge(X, Y).'), [proof(edge(a, b), 0.9, fact, [])]).
test(negation, Why == proof('not path(a, b)', 0.1, negation, [])) :-
    graph:fdl_explain(cut_off(b), proof(_, 0.1, _, [_, Why])).
test(decoding, Kinds == [fact, similarity, similarity]) :-
    words:fdl_explain(animal(lynx), proof(animal(lynx), 0.6, decoding, Premises)),
    findall(Kind, member(proof(_, _, Kind, _), Premises), Kinds).
test(no_answer, fail) :-
    graph:fdl_explain(path(c, _), _).
test(printed, Text == "edge(a, b)  0.9  fact\n") :-
    with_output_to(string(Text), graph:fdl_explain(edge(a, _))).

:- end_tests(proofs).

:- begin_tests(arithmetic).

test(noise_is_no_excess, fail) :-
    Noisy is 0.1 + 0.2,
    graph:fdl_excess(Noisy, 0.3, _).
test(excess_is_decimal, Excess == 0.3) :-
    graph:fdl_excess(1.0, 0.7, Excess).
test(nothing_taken_from_a_tiny_degree, Degree == 1.0e-30) :-
    graph:fdl_luk(1.0e-30, 1.0, Degree).
test(floats_are_decimals, Sum == 0.3) :-
    graph:fdl_is(Sum, 0.1 + 0.2, [], rule(0, [])).

:- end_tests(arithmetic).
