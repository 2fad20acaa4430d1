%   Plain tabling for rules that make more than one recursive call.
%
%   SWI-Prolog's own moded tables (9.0.4 and 9.2.9) can stop short of the
%   fixpoint, or crash, when a resumed rule suspends again while answers are
%   still improving. Here such rules suspend as in a best-first search, and are
%   resumed each time that a premise rises. A waiting rule remembers the degrees
%   that it has used, and goes once one of them is out of date.

%!  fdl_fixpoint(+Goal, -Degree) is nondet.

fdl_fixpoint(Goal, Degree) :-
    (   fdl_finished(Goal, Answers, Key)
    ->  true
    ;   Search = search(Subgoals, Waiting, 0.0, share, _, -1, 0, open),
        setup_call_cleanup(( trie_new(Subgoals), trie_new(Waiting) ),
                           \+ \+ ( fdl_subgoal(Goal, Search, _, _, Start),
                                   fdl_waves([Start], Search)
                                 ),
                           ( forall(trie_gen(Waiting, _, Rules), trie_destroy(Rules)),
                             fdl_end_search(Search)
                           )),
        fdl_finished(Goal, Answers, Key)
    ),
    trie_gen(Answers, Key, Degree).

fdl_waves([], Search) :-
    nb_setarg(8, Search, finished).
fdl_waves([First|Others], Search) :-
    findall(Event, ( fdl_member(Others, Cause, First), fdl_effect(Cause, Search, Event) ), Events),
    sort(Events, Next),
    fdl_waves(Next, Search).

%   Event is `known` for a subgoal that has been seen.

fdl_subgoal(Goal, Search, Answers, Key, Event) :-
    Search = search(Subgoals, Waiting, _, _, _, _, _, _),
    fdl_key(Goal, Key),
    (   trie_lookup(Subgoals, Goal-Key, Answers)
    ->  Event = known
    ;   trie_new(Answers),
        trie_insert(Subgoals, Goal-Key, Answers),
        trie_new(Rules),
        trie_insert(Rules, 0, none),    % trie_gen/3 crashes on a trie that deletions have emptied
        trie_insert(Waiting, Answers, Rules),
        Event = expand(Answers, Key, Goal)
    ).

fdl_effect(expand(Answers, Key, Goal), Search, Event) :-
    fdl_resume(call(Goal, Degree), head(Answers, Key, Degree), [], Search, Event).
fdl_effect(rose(Answers, Key), Search, Event) :-
    arg(2, Search, Waiting),
    trie_lookup(Waiting, Answers, Rules),
    trie_lookup(Answers, Key, Degree),
    findall(Number, trie_gen(Rules, Number, _), Numbers),
    fdl_member(Number, Numbers),
    trie_lookup(Rules, Number, waits(Pattern, PremiseDegree, Rest, Head, Used)),
    (   forall(fdl_member(used(Trie, Instance, Then), Used), trie_lookup(Trie, Instance, Then))
    ->  Pattern = Key,
        PremiseDegree = Degree,
        fdl_resume(Rest, Head, [used(Answers, Key, Degree)|Used], Search, Event)
    ;   trie_delete(Rules, Number, _),
        fail
    ).

fdl_resume(Body, Head, Used, Search, Event) :-
    reset(Body, fdl_needs(Premise, PremiseDegree), Rest),
    (   Rest == 0
    ->  Head = head(Answers, Key, Degree),
        (   trie_lookup(Answers, Key, Old)
        ->  once(fdl_join(Old, Degree, New)),
            New \== Old
        ;   New = Degree,
            fdl_count_work(Search, _)
        ),
        trie_update(Answers, Key, New),
        Event = rose(Answers, Key)
    ;   fdl_finished(Premise, Premises, Pattern)
    ->  trie_gen(Premises, Pattern, PremiseDegree),
        fdl_resume(Rest, Head, Used, Search, Event)
    ;   fdl_subgoal(Premise, Search, Premises, Pattern, Found),
        arg(2, Search, Waiting),
        trie_lookup(Waiting, Premises, Rules),
        fdl_count_work(Search, Number),
        trie_insert(Rules, Number, waits(Pattern, PremiseDegree, Rest, Head, Used)),
        (   Found == known
        ->  findall(Pattern-Known, trie_gen(Premises, Pattern, Known), SoFar),
            fdl_member(Pattern-PremiseDegree, SoFar),
            fdl_resume(Rest, Head, [used(Premises, Pattern, PremiseDegree)|Used], Search, Event)
        ;   Event = Found
        )
    ).

fdl_count_work(Search, Work) :-
    arg(7, Search, Before),
    Work is Before + 1,
    nb_setarg(7, Search, Work),
    fdl_check_memory(Work*100).
