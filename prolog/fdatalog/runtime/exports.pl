%   What Prolog code calls: fdl_query/2,3, fdl_add/1,2, fdl_remove/1 and
%   fdl_refresh/0. They are not exported, so that modules can live side by side.

:- dynamic fdl_entry/4.                 % Name, Arguments, `lower` or `upper`, Degree
:- dynamic fdl_predicate/2.             % Name, Arity
:- dynamic fdl_best_first/3.            % Name, Arguments, Goal: the closure runs a search that stops early
:- dynamic fdl_has_intervals/0.
:- thread_local fdl_seen/1.             % the stamps, as Name-Clock, when this thread last looked

:- public fdl_query/2, fdl_query/3, fdl_add/1, fdl_add/2, fdl_remove/1, fdl_refresh/0.

:- multifile prolog:error_message//1.

prolog:error_message(fdatalog(_, Message)) --> ['~w'-[Message]].

%!  fdl_query(+Atom, ?Degree) is nondet.
%!  fdl_query(+Atom, ?Degree, +Options) is nondet.
%
%   Atom holds to Degree. The best answer comes first. Options are
%   at_least(Degree), top(Count), predicate_cut(Degree) and term_cut(Degree).

fdl_query(Atom, Degree) :-
    fdl_query(Atom, Degree, []).

fdl_query(Atom, Degree, Options) :-
    fdl_parts(Atom, Name, Arguments),
    error:must_be(list, Options),
    forall(fdl_member(Option, Options), fdl_check_option(Option)),
    fdl_answer(Name, Arguments, Options, Degree).

fdl_parts(Atom, Name, Arguments) :-
    error:must_be(callable, Atom),
    Atom =.. [Name|Arguments],
    length(Arguments, Arity),
    (   fdl_predicate(Name, Arity)
    ->  true
    ;   error:existence_error(fuzzy_predicate, Name/Arity)
    ).

fdl_check_option(Option) :-
    error:must_be(ground, Option),
    (   Option = top(Count)
    ->  error:must_be(nonneg, Count)
    ;   ( Option = at_least(Degree) ; Option = predicate_cut(Degree) ; Option = term_cut(Degree) )
    ->  fdl_check_degree(Degree, _)
    ;   error:domain_error(fdl_query_option, Option)
    ).

fdl_option(Option, Options, Default) :-
    (   fdl_member(Option, Options)
    ->  true
    ;   arg(1, Option, Default)
    ).

fdl_check_degree(Given, Degree) :-
    (   fdl_scale(0.0, _)
    ->  error:must_be(number, Given),
        error:must_be(between(0.0, 1.0), Given),
        Degree is float(Given)
    ;   findall(Element, fdl_join(Element, Element, _), Elements),
        error:must_be(oneof(Elements), Given),
        Degree = Given
    ).

%!  fdl_answer(+Name, ?Arguments:list, +Options, ?Degree) is nondet.
%
%   Each exported predicate comes here. All answers are collected before the
%   first is given, so the caller may change facts between them.

fdl_answer(Name, Given, Options, Degree) :-
    error:must_be(acyclic, Given),
    copy_term_nat(Given, Copy),
    fdl_constants(Copy, Arguments),
    context_module(Module),
    fdl_calls_under_way(Calls),
    (   fdl_member(Module:_, Calls)
    ->  fdl_join_query(Name, Arguments, Options),
        fdl_ranked(Name, Arguments, Options, Answers)
    ;   fdl_begin,
        fdl_catch_up,
        fdl_option(predicate_cut(PredicateCut), Options, 0),
        fdl_option(term_cut(TermCut), Options, 0),
        fdl_set_cuts(PredicateCut, TermCut),
        fdl_run_hooks(query),
        fdl_complete(( fdl_run_hooks(asked(Arguments)), fdl_ranked(Name, Arguments, Options, Answers) ))
    ),
    fdl_option(top(Count), Options, inf),
    term_variables(Given, Variables),
    term_variables(Arguments, Variables1),
    fdl_first(Count, Answers, Best),
    fdl_member(answer(_, Arguments, Found), Best),
    Variables = Variables1,
    fdl_same_degree(Degree, Found).

%   A query from Prolog code that a rule has called runs under the outer one's cuts.

fdl_join_query(Name, Arguments, Options) :-
    (   ( Kind = predicate, Option = predicate_cut(Cut) ; Kind = term, Option = term_cut(Cut) ),
        fdl_member(Option, Options),
        fdl_cuts(Kind, Outer),
        Cut =\= Outer
    ->  error:permission_error(change, cut_of_outer_query, Option)
    ;   Atom =.. [Name|Arguments],
        fdl_run_hooks(callback(Atom))
    ).

fdl_ranked(Name, Arguments, Options, Answers) :-
    fdl_scale(Bottom, _),
    fdl_option(at_least(Least), Options, Bottom),
    findall(Arguments-Bounds, fdl_bounds(Name, Arguments, Options, Bounds), All),
    keysort(All, Sorted),
    fdl_merged(Sorted, Merged),
    findall(answer(Rank-UpperRank, Values, Degree),
            ( fdl_member(Values-(Lower0-Upper0), Merged),
              fdl_reported(Lower0, Lower, Rank),
              fdl_reaches(Lower, Least),
              (   fdl_has_intervals
              ->  fdl_reported(Upper0, Upper, UpperRank),
                  Degree = [Lower, Upper]
              ;   Degree = Lower,
                  UpperRank = 0
              )
            ),
            Unranked),
    sort(1, @=<, Unranked, Answers).

fdl_bounds(Name, Arguments, Options, Lower-Upper) :-
    fdl_scale(Bottom, _),
    (   ( Options \== [] ; ground(Arguments) ),
        fdl_best_first(Name, Arguments, Search)
    ->  fdl_option(at_least(Least), Options, 0),
        fdl_option(top(Count), Options, all),
        Floor is Least*0.99999999999,
        call(Search, Floor, Count, Lower),
        Upper = Lower
    ;   fdl_entry(Name, Arguments, Bound, Degree),
        (   Bound == lower
        ->  Lower = Degree
        ;   Lower = Bottom
        ),
        Upper = Degree
    ).

fdl_merged([], []).
fdl_merged([Values-(Lower1-Upper1)|Answers], Merged) :-
    (   Answers = [Same-(Lower2-Upper2)|Rest],
        Same == Values
    ->  fdl_best([Lower1, Lower2], Lower),
        fdl_best([Upper1, Upper2], Upper),
        fdl_merged([Values-(Lower-Upper)|Rest], Merged)
    ;   Merged = [Values-(Lower1-Upper1)|More],
        fdl_merged(Answers, More)
    ).

%!  fdl_reported(+Degree, -Reported, -Rank) is det.
%
%   The best degree has the least Rank. A number is reported to 12 significant
%   digits. An element of a lattice ranks by how many are above it.

fdl_reported(Degree, Reported, Rank) :-
    (   number(Degree)
    ->  format(atom(Digits), '~11e', [Degree]),
        atom_number(Digits, Reported),
        Rank is -Reported
    ;   Reported = Degree,
        findall(Above, fdl_join(Degree, Above, Above), All),
        length(All, Count),
        Rank = Count-Degree
    ).

fdl_reaches(Degree, Least) :-
    (   number(Degree)
    ->  Degree >= Least*0.9999999999995
    ;   once(fdl_join(Degree, Least, Degree))
    ).

fdl_first(Count, List, First) :-
    (   Count == inf
    ->  First = List
    ;   Count > 0,
        List = [Head|Tail]
    ->  First = [Head|Rest],
        Fewer is Count - 1,
        fdl_first(Fewer, Tail, Rest)
    ;   First = []
    ).

fdl_same_degree(Given, Found) :-
    (   number(Given), number(Found)
    ->  abs(Given - Found) =< Found*1.0e-11
    ;   nonvar(Given), Given = [GivenLower, GivenUpper], Found = [Lower, Upper]
    ->  fdl_same_degree(GivenLower, Lower),
        fdl_same_degree(GivenUpper, Upper)
    ;   Given = Found
    ).

%!  fdl_add(+Atom) is det.
%!  fdl_add(+Atom, +Degree) is det.
%
%   Add a fact. If it is there already, the better degree stays. Every
%   thread's next query sees it.

fdl_add(Atom) :-
    fdl_scale(_, Top),
    fdl_add(Atom, Top).

fdl_add(Atom, Degree) :-
    fdl_fact_parts(Atom, Name, Arguments),
    (   nonvar(Degree), Degree = [GivenLower, GivenUpper], fdl_has_intervals
    ->  fdl_check_degree(GivenLower, Lower),
        fdl_check_degree(GivenUpper, Upper)
    ;   fdl_check_degree(Degree, Lower),
        Upper = Lower
    ),
    (   fdl_reaches(Upper, Lower)
    ->  true
    ;   error:domain_error(interval, Degree)
    ),
    (   Lower == Upper
    ->  Puts = [fact-Lower]
    ;   fdl_store(Name, Arguments, 'fact upper', _)
    ->  Puts = ['fact upper'-Upper, fact-Lower]
    ;   error:permission_error(add_interval, undeclared_input, Atom)
    ),
    fdl_change_facts(( forall(( fdl_member(Value, Arguments), \+ fdl_unscored(Value), fdl_feeds(similarity, _) ),
                              assertz(fdl_unscored(Value))),
                       forall(fdl_member(Role-Bound, Puts), fdl_put(Name, Arguments, Role, Bound))
                     )).

fdl_put(Name, Arguments, Role, Degree) :-
    (   fdl_scale(Degree, Top)
    ->  forall(fdl_store(Name, Arguments, 'fact zero', Fact), fdl_raise(Fact, Top))
    ;   fdl_store(Name, Arguments, Role, Fact),
        fdl_raise(Fact, Degree)
    ).

%   The new clause goes in before the old one goes, so that no other thread
%   finds the fact missing.

fdl_raise(Fact, Degree) :-
    Fact =.. [Store|Arguments],
    fdl_joined(Arguments, [Old], OldArguments),
    Stored =.. [Store|OldArguments],
    findall(Old-Reference, clause(Stored, true, Reference), Olds),
    findall(Old, fdl_member(Old-_, Olds), Degrees),
    fdl_best([Degree|Degrees], Best),
    (   Degrees == [Best]
    ->  true
    ;   Old = Best,
        assertz(Stored),
        forall(fdl_member(_-Reference, Olds), erase(Reference)),
        fdl_changed(Store)
    ).

%!  fdl_remove(+Atom) is det.
%
%   Remove a fact, if it is there.

fdl_remove(Atom) :-
    fdl_fact_parts(Atom, Name, Arguments),
    fdl_change_facts(forall(( fdl_member(Role, [fact, 'fact upper', 'fact zero']),
                              fdl_store(Name, Arguments, Role, Fact),
                              Fact =.. [Store|_],
                              fdl_joined([Store|Arguments], [_], List),
                              Stored =.. List,
                              retract(Stored)
                            ),
                            fdl_changed(Store))).

fdl_fact_parts(Atom, Name, Arguments) :-
    fdl_parts(Atom, Name, Given),
    error:must_be(ground, Atom),
    fdl_constants(Given, Arguments),
    (   fdl_store(Name, Arguments, fact, _)
    ->  true
    ;   error:permission_error(change, similar_predicate, Atom)
    ).

fdl_store(Name, Arguments, Role, Fact) :-
    length(Arguments, Arity),
    format(atom(Store), '~w/~d ~w', [Name, Arity, Role]),
    Width is Arity + 1,
    current_predicate(Store/Width),
    Fact =.. [Store|Arguments].

%!  fdl_refresh is det.
%
%   Make every thread derive all anew: for changes in Prolog code that the
%   module cannot see, such as in global variables or outside the process.

fdl_refresh :-
    fdl_change_facts(fdl_changed([])).

%   Tables are private to threads, so each thread drops its own, on its next
%   query. The name [] stands for everything.

fdl_changed(Name) :-
    flag(fdl_clock, Before, Before + 1),
    Clock is Before + 1,
    retractall(fdl_stamp(Name, _)),
    assertz(fdl_stamp(Name, Clock)).

%   The stamps are compared, and not the clock: another thread's transaction may
%   show its changes long after it has made them.

fdl_catch_up :-
    with_mutex(fdatalog, findall(Name-Clock, fdl_stamp(Name, Clock), Stamps)),
    (   fdl_seen(Stamps)
    ->  true
    ;   ( retract(fdl_seen(Seen)) -> true ; Seen = Stamps ),
        findall(Name, ( fdl_member(Name-Clock, Stamps), \+ fdl_member(Name-Clock, Seen) ), Names),
        (   fdl_member([], Names)
        ->  fdl_start_afresh
        ;   fdl_forget(Names)
        ),
        assertz(fdl_seen(Stamps))
    ).

%   A change and its stamp go in together, wherever an interrupt falls.

fdl_change_facts(Goal) :-
    with_mutex(fdatalog, transaction(Goal)).

%!  fdl_loaded is det.
%
%   A module's last directive. A reload brings back the file's facts beside those
%   that were added, so a fact can be there twice.

fdl_loaded :-
    forall(( fdl_stamp([], _), fdl_tabled(Name, Arity) ), fdl_table_again(Name, Arity)),
    with_mutex(fdatalog,
               ( forall(( fdl_stamp(Store, _),
                          Store \== [],
                          current_predicate(Store, Stored),
                          clause(Stored, true, Reference),
                          \+ clause_property(Reference, file(_)),
                          Stored =.. List,
                          once(fdl_joined(Front, [Degree], List)),
                          Fact =.. Front
                        ),
                        fdl_raise(Fact, Degree)),
                 fdl_changed([])
               )),
    fdl_run_hooks(load).

%   SWI-Prolog 9.0.4 takes the table off a moded predicate when it reloads it.

fdl_table_again(Name, Arity) :-
    functor(Head, Name, Arity),
    (   predicate_property(Head, wrapped(_))
    ->  true
    ;   (   fdl_scale(0.0, _)
        ->  arg(Arity, Head, max)
        ;   arg(Arity, Head, lattice(fdl_join/3))
        ),
        table(Head)
    ).
