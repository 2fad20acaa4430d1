%   Dropping what was derived from facts that have changed.
%
%   Tables are plain and private to a thread: with answer subsumption,
%   `incremental` and `monotonic` tables give wrong answers.

:- dynamic fdl_feeds/2.                 % Name, NameOfReader
:- dynamic fdl_tabled/2.                % Name, Arity
:- dynamic fdl_hook/2.                  % When (`load` or `query`), Goal
:- dynamic fdl_unscored/1.              % a value that came after the indexes of similar texts were made
:- thread_local fdl_memo/3.             % Name, Trie, Holds (`tries` or `degrees`)
:- thread_local fdl_cuts/2.             % Kind (`predicate` or `term`), Cut

%!  fdl_forget(+Names:list) is det.
%
%   Drop this thread's tables for the predicates that depend on Names.

fdl_forget(Names) :-
    setup_call_cleanup(trie_new(Seen),
                       fdl_forget(Names, Seen),
                       trie_destroy(Seen)).

fdl_forget([], _).
fdl_forget([Name|Names], Seen) :-
    (   trie_insert(Seen, Name)
    ->  fdl_drop_tables(Name),
        fdl_drop_memos(Name),
        findall(Reader, fdl_feeds(Name, Reader), Rest, Names)
    ;   Rest = Names
    ),
    fdl_forget(Rest, Seen).

%   abolish_table_subgoals/1 skips moded tables, which are filed under a
%   variant without the degree.

fdl_drop_tables(Name) :-
    context_module(Module),
    (   fdl_tabled(Name, Arity)
    ->  functor(Head, Name, Arity),
        ignore(catch(Module:'$table_mode'(Head, Variant, _), error(_, _), fail)),
        fdl_destroy_tables(Module:Variant)
    ;   true
    ).

%   Destroying tables while enumerating them, as abolish_module_tables/1 does,
%   leaves each goal behind in the index of tables for good. That predicate
%   stands in only where the system's own are not as we know them.

fdl_destroy_tables(Module:Variant) :-
    (   current_predicate(system:'$tbl_destroy_table'/1)
    ->  findall(Table, ( '$tbl_variant_table'(Tables), trie_gen(Tables, Module:Variant, Table) ), Doomed),
        forall(fdl_member(Table, Doomed), '$tbl_destroy_table'(Table))
    ;   abolish_module_tables(Module)
    ).

fdl_drop_memos(Name) :-
    forall(retract(fdl_memo(Name, Trie, Holds)),
           (   forall(( Holds == tries, trie_gen(Trie, _, Inner) ),
                      trie_destroy(Inner)),
               trie_destroy(Trie)
           )).

%!  fdl_forget_all is det.

fdl_forget_all :-
    context_module(Module),
    fdl_destroy_tables(Module:_),
    fdl_drop_memos(_).

%!  fdl_memo_for(+Name, +Holds, -Trie) is det.
%
%   Trie keeps results beside the tables, and is dropped with those of Name.

fdl_memo_for(Name, Holds, Trie) :-
    (   fdl_memo(Name, Known, _)
    ->  Trie = Known
    ;   trie_new(Trie),
        assertz(fdl_memo(Name, Trie, Holds))
    ).

%!  fdl_spend(+Bytes) is det.
%
%   Count memory that statistics/2 does not see as table space.

fdl_spend(Bytes) :-
    (   nb_current(fdl_spent, Before)
    ->  After is Before + Bytes,
        nb_setval(fdl_spent, After)
    ;   true
    ).

%!  fdl_set_cuts(+PredicateCut, +TermCut) is det.
%
%   Tables hold what was derived under one pair of cuts.

fdl_set_cuts(PredicateCut, TermCut) :-
    (   fdl_cuts(predicate, PredicateCut),
        fdl_cuts(term, TermCut)
    ->  true
    ;   retractall(fdl_cuts(_, _)),
        fdl_forget([similarity]),
        assertz(fdl_cuts(predicate, PredicateCut)),
        assertz(fdl_cuts(term, TermCut))
    ).

%!  fdl_run_hooks(+When) is det.

fdl_run_hooks(When) :-
    forall(fdl_hook(When, Goal), Goal).

%!  fdl_check_memory(+Bytes) is det.
%
%   The table_space flag also bounds what we keep beside the tables.

fdl_check_memory(Bytes) :-
    current_prolog_flag(table_space, Most),
    (   Bytes > Most
    ->  throw(error(resource_error(table_space), _))
    ;   true
    ).
