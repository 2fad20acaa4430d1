%   From the repository's top folder:
%
%       swipl -p library=prolog -g run_tests -t halt samples/library/advice.plt

:- use_module(library(plunit)).
:- use_module(catalogue).
:- use_module(advice).

:- begin_tests(advice).

test(similar_subjects_rank_lower,
     all(Title-Degree == ['A Year of Stars'-1.0, 'Small Forces'-0.8, 'Reading Rocks'-0.4])) :-
    suggest(ann, Title, Degree).

test(a_lent_book_is_not_suggested, [Title == 'Small Forces', cleanup(give_back('A Year of Stars'))]) :-
    once(lend(cem, 'A Year of Stars')),
    recommend(ann, Title).

test(nothing_for_a_stranger, fail) :-
    recommend(dia, _).

test(a_stated_interest, all(Title-Degree == ['Bread at Home'-0.7])) :-
    interested(eli, cooking, 0.7),
    suggest(eli, Title, Degree).

:- end_tests(advice).
