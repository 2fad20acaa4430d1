%   Best-first evaluation: Knuth's generalisation of Dijkstra's
%   algorithm, driven by the goal.
%
%   No rule here gives more than its premises have, so the best answer that is
%   pending cannot be improved. It is settled, and derived from once. A rule
%   that needs a premise suspends, and is resumed for each of the premise's
%   answers as it settles. A new subgoal is expanded before anything else
%   settles, so a better derivation always has a better answer pending.
%
%   Each subgoal has a trie from its variables to a degree, which is negative
%   until it is settled. Pending work is item(Degree, Trie, Key); to expand a
%   subgoal it is item(2.0, Trie, Key-Goal).

:- dynamic fdl_slices/3.                % Goal, Variables, Generator
:- thread_local fdl_wasted/2.           % work dropped by searches that stopped early; when to try finishing one

%!  fdl_premise(+Goal, -Degree)

fdl_premise(Goal, Degree) :-
    shift(fdl_needs(Goal, Degree)).

%!  fdl_search(+Goal, -Degree) is nondet.
%
%   All answers. call(Goal, Degree) runs the rules. Where recursion only passes
%   some arguments on, each value of theirs gets a search of its own, which is
%   small enough for the processor's cache.

fdl_search(Goal, Degree) :-
    (   fdl_finished(Goal, Answers, Key)
    ->  trie_gen(Answers, Key, Degree)
    ;   fdl_slices(Goal, Variables, Generator)
    ->  fdl_distinct(Variables, Generator),
        fdl_search(Goal, Degree)
    ;   fdl_run_search(Goal, 0.0, -1, share, true),
        fdl_finished(Goal, Answers, Key),
        !,
        trie_gen(Answers, Key, Degree)
    ).

%!  fdl_search(+Goal, +Floor, +Count, -Degree) is nondet.
%
%   At least the best Count answers, or all for -1, of Floor or more. Where
%   Count cuts through a tie, earlier searches are not used, so that the same
%   answers are kept each time.

fdl_search(Goal, Floor, Given, Degree) :-
    (   ground(Goal)
    ->  Count = 1, Sharing = share
    ;   Count = Given,
        ( Count < 0 -> Sharing = share ; Sharing = alone )
    ),
    (   Sharing == share,
        fdl_finished(Goal, Answers, Key)
    ->  trie_gen(Answers, Key, Degree),
        Degree >= Floor
    ;   fdl_run_search(Goal, Floor, Count, Sharing, Found),
        fdl_member(Goal-Degree, Found)
    ).

%   A ground goal is also answered by any finished goal that it is an instance of.

fdl_finished(Goal, Answers, Key) :-
    functor(Goal, Name, _),
    fdl_memo(Name, Finished, _),
    (   ground(Goal)
    ->  trie_gen(Finished, Goal-Key, Answers)
    ;   fdl_key(Goal, Key),
        trie_lookup(Finished, Goal-Key, Answers)
    ),
    !.

fdl_key(Goal, Key) :-
    term_variables(Goal, Variables),
    (   Variables = [Only]
    ->  Key = Only
    ;   Key =.. [key|Variables]
    ).

%   Found lists the settled answers, unless it is `true`. The state of a search
%   is search(Subgoals, Waiting, Floor, Sharing, Root, Wanted, Work, Ending).
%   Waiting is a trie of the rules that wait for each subgoal.

fdl_run_search(Goal, Floor, Count, Sharing, Found) :-
    fdl_key(Goal, Key),
    Search = search(Subgoals, Waiting, Floor, Sharing, Root, Count, 0, open),
    setup_call_cleanup(
        ( trie_new(Subgoals), trie_new(Waiting), trie_new(Root), trie_insert(Subgoals, Goal-Key, Root) ),
        (   copy_term(Key-Goal, Start),
            \+ \+ catch(fdl_advance([item(2.0, Root, Start)], 2.0, [], nil, [], 2.0, 0, 10000, Search),
                        error(fdatalog(Kind, Message), Context),
                        (   arg(6, Search, -2)      % the goal has its answer
                        ->  true
                        ;   throw(error(fdatalog(Kind, Message), Context))
                        )),
            (   Found == true
            ->  true
            ;   findall(Goal-Degree, ( trie_gen(Root, Key, Degree), Degree > 0.0 ), Found)
            )
        ),
        fdl_end_search(Search)).

%   What ran to its end unpruned is kept for later goals.

fdl_end_search(search(Subgoals, Waiting, Floor, Sharing, _, Wanted, Work, Ending)) :-
    trie_destroy(Waiting),
    forall(trie_gen(Subgoals, Goal-Key, Answers),
           (   Ending == finished,
               Floor =:= 0,
               functor(Goal, Name, _),
               fdl_feeds(_, Name),
               fdl_memo_for(Name, tries, Finished),
               \+ trie_lookup(Finished, Goal-Key, _)
           ->  trie_insert(Finished, Goal-Key, Answers)
           ;   trie_destroy(Answers)
           )),
    trie_destroy(Subgoals),
    (   Floor > 0
    ->  true
    ;   Ending == finished
    ->  Bytes is Work*100 + 500,
        fdl_spend(Bytes)
    ;   Sharing == share,
        ( Wanted =:= 0 ; Wanted =:= -2 )
    ->  ( retract(fdl_wasted(Before, Limit)) -> true ; Before = 0, Limit = 20000 ),
        Wasted is Before + Work,
        assertz(fdl_wasted(Wasted, Limit))
    ;   true
    ).

%   fdl_advance(+Batch, +Degree, +Run, +Heap, +Far, +Edge, +Work, +Until, +Search)
%
%   Batch holds items of the best Degree. The others are in a sorted Run, in a
%   pairing Heap if they came later and reach Edge, or else in the unsorted Far.
%   Most thus go through sort/4, which is much faster than a heap in Prolog.
%   Work counts items; at Until, it is time to look at the limits.

fdl_advance(Batch, Degree, Run, Heap0, Far0, Edge, Work0, Until0, Search) :-
    Search = search(_, _, _, _, Root, Wanted0, _, _),
    fdl_settle(Batch, Root, Wanted0, Wanted, Live),
    (   Wanted =:= Wanted0
    ->  true
    ;   nb_setarg(6, Search, Wanted)
    ),
    (   Wanted =\= 0, Work0 < Until0
    ->  Until = Until0
    ;   nb_setarg(7, Search, Work0),
        fdl_goes_on(Search, Until)
    ),
    (   Until == stop
    ->  true
    ;   Live = [First|Others]
    ->  findall(Item, fdl_consequence(Others, First, Search, Item), Items),
        fdl_route(Items, Degree, Edge, Ties, Heap0, Heap, Far0, Far, Work0, Work),
        (   Ties == []
        ->  fdl_next(Run, Heap, Far, Edge, Work, Until, Search)
        ;   Heap = heap(Better, _, _),
            Better > Degree
        ->  fdl_route(Ties, 0.0, 0.0, _, Heap, Heap1, [], _, 0, _),
            fdl_next(Run, Heap1, Far, Edge, Work, Until, Search)
        ;   fdl_advance(Ties, Degree, Run, Heap, Far, Edge, Work, Until, Search)
        )
    ;   fdl_next(Run, Heap0, Far0, Edge, Work0, Until, Search)
    ).

%   Live has the items that have not been improved since.

fdl_settle([], _, Wanted, Wanted, []).
fdl_settle([Item|Batch], Root, Wanted0, Wanted, Live) :-
    Item = item(Degree, Answers, Key),
    (   Degree > 1.5
    ->  Live = [Item|More],
        fdl_settle(Batch, Root, Wanted0, Wanted, More)
    ;   trie_lookup(Answers, Key, Known),
        Known < 0.0
    ->  trie_update(Answers, Key, Degree),
        Live = [Item|More],
        (   Wanted0 > 0, Answers == Root
        ->  Wanted1 is Wanted0 - 1
        ;   Wanted1 = Wanted0
        ),
        fdl_settle(Batch, Root, Wanted1, Wanted, More)
    ;   fdl_settle(Batch, Root, Wanted0, Wanted, Live)
    ).

%   Ground goals that each stop early can add up to more than one whole search,
%   which would answer them all. So now and then one that has its answer goes
%   on, for as long again as they have taken together. Then it wants -2 answers.

fdl_goes_on(Search, Until) :-
    Search = search(_, _, Floor, Sharing, _, Wanted, Work, _),
    (   Wanted =\= 0, Wanted =\= -2
    ->  fdl_check_memory(Work*100),
        Until is Work + 10000
    ;   Wanted =:= 0, Sharing == share, Floor =:= 0,
        fdl_wasted(Wasted, Limit),
        Wasted > Limit
    ->  retractall(fdl_wasted(_, _)),
        Next is min(2*Wasted, 2000000),
        assertz(fdl_wasted(0, Next)),
        nb_setarg(6, Search, -2),
        Until is Work + Wasted
    ;   Until = stop
    ).

%!  fdl_hurry is det.
%
%   Keep the next search from going on once it has its answer.

fdl_hurry :-
    retractall(fdl_wasted(_, _)).

fdl_next(Run, Heap, Far, Edge, Work, Until, Search) :-
    (   Run = [Item|Run1],
        Item = item(Degree, _, _),
        (   Heap = heap(Other, _, _)
        ->  Degree >= Other
        ;   Degree >= Edge
        )
    ->  fdl_ties(Run1, Degree, Ties, Run2),
        fdl_advance([Item|Ties], Degree, Run2, Heap, Far, Edge, Work, Until, Search)
    ;   Heap = heap(Degree, Item, Children)
    ->  fdl_heap_ties(Children, Degree, Ties, Heap1),
        fdl_advance([Item|Ties], Degree, Run, Heap1, Far, Edge, Work, Until, Search)
    ;   fdl_joined(Far, Run, Pending),
        sort(1, @>=, Pending, Sorted),
        length(Sorted, Length),
        Length > 0
    ->  Near is Length//4,
        fdl_degree_at(Near, Sorted, Edge1),
        fdl_next(Sorted, nil, [], Edge1, Work, Until, Search)
    ;   nb_setarg(7, Search, Work),
        nb_setarg(8, Search, finished)
    ).

fdl_degree_at(Position, [item(First, _, _)|Items], Degree) :-
    (   Position =:= 0
    ->  Degree = First
    ;   Next is Position - 1,
        fdl_degree_at(Next, Items, Degree)
    ).

fdl_ties(Run, Degree, Ties, Rest) :-
    (   Run = [Item|Run1],
        Item = item(Degree, _, _)
    ->  Ties = [Item|More],
        fdl_ties(Run1, Degree, More, Rest)
    ;   Ties = [],
        Rest = Run
    ).

fdl_heap_ties(Heaps, Degree, Ties, Rest) :-
    fdl_pair_up(Heaps, Heap),
    (   Heap = heap(Degree, Item, Children)
    ->  Ties = [Item|More],
        fdl_heap_ties(Children, Degree, More, Rest)
    ;   Ties = [],
        Rest = Heap
    ).

fdl_route([], _, _, [], Heap, Heap, Far, Far, Work, Work).
fdl_route([Item|Items], Current, Edge, Ties, Heap0, Heap, Far0, Far, Work0, Work) :-
    Item = item(Degree, _, _),
    Work1 is Work0 + 1,
    (   Degree < Edge
    ->  fdl_route(Items, Current, Edge, Ties, Heap0, Heap, [Item|Far0], Far, Work1, Work)
    ;   Degree =:= Current
    ->  Ties = [Item|More],
        fdl_route(Items, Current, Edge, More, Heap0, Heap, Far0, Far, Work1, Work)
    ;   fdl_meld(Heap0, heap(Degree, Item, []), Heap1),
        fdl_route(Items, Current, Edge, Ties, Heap1, Heap, Far0, Far, Work1, Work)
    ).

fdl_meld(nil, Heap, Heap).
fdl_meld(heap(A, ItemA, ChildrenA), Other, Heap) :-
    Other = heap(B, ItemB, ChildrenB),
    (   A >= B
    ->  Heap = heap(A, ItemA, [Other|ChildrenA])
    ;   Heap = heap(B, ItemB, [heap(A, ItemA, ChildrenA)|ChildrenB])
    ).

fdl_pair_up([], nil).
fdl_pair_up([First|Heaps], Heap) :-
    (   Heaps = [Second|Rest]
    ->  fdl_meld(First, Second, Pair),
        fdl_pair_up(Rest, Others),
        fdl_meld(Others, Pair, Heap)
    ;   Heap = First
    ).

%   The items that follow from a batch. Mostly its answers are of one subgoal,
%   whose waiting rules are then fetched once.

fdl_consequence(Batch, First, Search, Item) :-
    Search = search(_, Waiting, Floor, _, _, _, _, _),
    First = item(Degree, Common, _),
    (   Degree > 1.5
    ->  fdl_member(Batch, item(_, Head, HeadKey-Goal), First),
        Body = call(Goal, HeadDegree)
    ;   fdl_all_of(Batch, Common)
    ->  fdl_waiting(Waiting, Common, waits(Key, Degree, Body, Head, HeadKey, HeadDegree)),
        fdl_member(Batch, item(_, _, Key), First)
    ;   fdl_member(Batch, item(_, Answers, Key), First),
        fdl_waiting(Waiting, Answers, waits(Key, Degree, Body, Head, HeadKey, HeadDegree))
    ),
    fdl_derive(Body, Head, HeadKey, HeadDegree, Floor, Search, Item).

fdl_all_of([], _).
fdl_all_of([item(_, Answers, _)|Items], Answers) :-
    fdl_all_of(Items, Answers).

%   The first rule that waits is filed under the trie itself, with the count of
%   them all; most subgoals have no other.

fdl_waiting(Waiting, Answers, Rule) :-
    trie_lookup(Waiting, Answers, Count-First),
    (   Count =:= 1
    ->  Rule = First
    ;   (   Rule = First
        ;   between(2, Count, Number),
            trie_lookup(Waiting, Answers-Number, Rule)
        )
    ).

fdl_wait(Waiting, Answers, Rule) :-
    (   trie_lookup(Waiting, Answers, Before-First)
    ->  Count is Before + 1,
        trie_update(Waiting, Answers, Count-First),
        trie_insert(Waiting, Answers-Count, Rule)
    ;   trie_insert(Waiting, Answers, 1-Rule)
    ).

fdl_derive(Body, Answers, Key, Degree, Floor, Search, Item) :-
    reset(Body, fdl_needs(Premise, PremiseDegree), Rest),
    (   Rest == 0
    ->  (   trie_lookup(Answers, Key, Known)
        ->  Known < 0.0,
            Degree > -Known
        ;   Degree >= Floor
        ),
        Unsettled is -Degree,
        trie_update(Answers, Key, Unsettled),
        Item = item(Degree, Answers, Key)
    ;   Search = search(Subgoals, Waiting, _, Sharing, _, _, _, _),
        (   Sharing == share,
            fdl_finished(Premise, Premises, PremiseKey)
        ->  trie_gen(Premises, PremiseKey, PremiseDegree),
            fdl_derive(Rest, Answers, Key, Degree, Floor, Search, Item)
        ;   fdl_key(Premise, PremiseKey),
            (   trie_lookup(Subgoals, Premise-PremiseKey, Premises)
            ->  fdl_wait(Waiting, Premises, waits(PremiseKey, PremiseDegree, Rest, Answers, Key, Degree)),
                findall(PremiseKey-Known, ( trie_gen(Premises, PremiseKey, Known), Known > 0.0 ), Settled),
                fdl_member(PremiseKey-PremiseDegree, Settled),
                fdl_derive(Rest, Answers, Key, Degree, Floor, Search, Item)
            ;   trie_new(Premises),
                trie_insert(Subgoals, Premise-PremiseKey, Premises),
                fdl_wait(Waiting, Premises, waits(PremiseKey, PremiseDegree, Rest, Answers, Key, Degree)),
                Item = item(2.0, Premises, PremiseKey-Premise)
            )
        )
    ).
