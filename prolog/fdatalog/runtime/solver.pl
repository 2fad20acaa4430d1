%   The well-founded and the Kripke-Kleene model of ground rules (Loyer and
%   Straccia 2008), one strongly connected component at a time.
%
%   Each bound of an atom is a node. Lower bounds only rise from the bottom,
%   and upper bounds only fall from the top.

:- dynamic fdl_instance/2.              % Atom, Expression
:- dynamic fdl_component/3.             % Name, Memo, Bound: `lower`, or the upper one's world, `closed` or `open`

%!  fdl_solved(+Atom, -Degree) is semidet.

fdl_solved(Atom, Degree) :-
    functor(Atom, Name, _),
    once(fdl_component(Name, Memo, _)),
    fdl_memo_for(Memo, degrees, Solved),
    (   trie_lookup(Solved, Atom, Known)
    ->  true
    ;   \+ \+ ( fdl_explore([Atom], fdl_definition(Solved), [Root|_]),
                fdl_visit(Root, Solved, 0, Count, [], _),
                Bytes is Count*150,
                fdl_spend(Bytes)
              ),
        trie_lookup(Solved, Atom, Known)
    ),
    \+ fdl_scale(Known, _),
    Degree = Known.

fdl_definition(Solved, Atom, Expression) :-
    (   trie_lookup(Solved, Atom, Degree)
    ->  Expression = Degree
    ;   findall(Body, fdl_instance(Atom, Body), Bodies),
        Expression = any(Bodies)
    ).

%   Tarjan's algorithm. A node's state is `new`, then its number, then `done`.

fdl_visit(Node, Solved, Count0, Count, Stack0, Stack) :-
    Number is Count0 + 1,
    setarg(5, Node, Number),
    setarg(6, Node, Number),
    arg(3, Node, Expression),
    fdl_atoms(Expression, Read, []),
    fdl_visit_all(Read, Node, Solved, Number, Count, [Node|Stack0], Stack1),
    (   arg(6, Node, Number)
    ->  fdl_pop(Stack1, Number, Component, Stack),
        fdl_solve(Component, Read),
        fdl_record(Component, Solved)
    ;   Stack = Stack1
    ).

fdl_visit_all([], _, _, Count, Count, Stack, Stack).
fdl_visit_all([_-Next|Read], Node, Solved, Count0, Count, Stack0, Stack) :-
    (   arg(5, Next, new)
    ->  fdl_visit(Next, Solved, Count0, Count1, Stack0, Stack1)
    ;   Count1 = Count0,
        Stack1 = Stack0
    ),
    (   \+ arg(5, Next, done),
        arg(6, Next, Low),
        arg(6, Node, Own),
        Low < Own
    ->  setarg(6, Node, Low)
    ;   true
    ),
    fdl_visit_all(Read, Node, Solved, Count1, Count, Stack1, Stack).

fdl_pop([Node|Stack0], Number, [Node|Component], Stack) :-
    (   arg(5, Node, Number)
    ->  Component = [],
        Stack = Stack0
    ;   fdl_pop(Stack0, Number, Component, Stack)
    ).

fdl_record([], _).
fdl_record([Node|Nodes], Solved) :-
    Node = node(Degree, Atom, _, _, _, _),
    trie_update(Solved, Atom, Degree),
    setarg(5, Node, done),
    fdl_record(Nodes, Solved).

%   While a component is solved, a node's state is `idle` or `queued`, and its
%   last argument says which bound it is.

fdl_solve(Component, Read) :-
    (   Component = [Node],
        \+ ( fdl_member(_-Other, Read), \+ arg(5, Other, done) )
    ->  arg(3, Node, Expression),
        fdl_value(Expression, Degree),
        setarg(1, Node, Degree)
    ;   fdl_scale(_, Top),
        fdl_start(Component, Top, Closed),
        length(Component, Size),
        fdl_alternate(Component, Closed, quiet(Size, 0))
    ).

fdl_start([], _, []).
fdl_start([Node|Nodes], Top, Closed) :-
    arg(2, Node, Atom),
    functor(Atom, Name, _),
    once(fdl_component(Name, _, Bound)),
    setarg(5, Node, idle),
    setarg(6, Node, Bound),
    (   Bound == lower
    ->  true
    ;   setarg(1, Node, Top)
    ),
    (   Bound == closed
    ->  Closed = [Node|Rest]
    ;   Closed = Rest
    ),
    fdl_start(Nodes, Top, Rest).

%   The closed world keeps of each upper bound only what can be derived from
%   nothing. Between those steps, both bounds tighten as far as the rules
%   allow, so that only loops without a `not` need another round.

fdl_alternate(Component, Closed, Quiet0) :-
    fdl_scale(Bottom, _),
    fdl_reset(Closed, Bottom, Before),
    fdl_spread(Closed, support, Quiet0, _),
    fdl_cap(Closed, Before),
    fdl_spread(Component, tighten, Quiet0, Rose),
    (   Rose == true,
        Closed \== []
    ->  fdl_another_round(Closed, Quiet0, Quiet),
        fdl_alternate(Component, Closed, Quiet)
    ;   true
    ).

fdl_another_round([node(_, Atom, _, _, _, _)|_], Quiet0, Quiet) :-
    Quiet0 = quiet(Size, _),
    (   fdl_quiet_round(Size, Quiet0, Quiet)
    ->  true
    ;   fdl_creeps(Atom)
    ).

fdl_reset([], _, []).
fdl_reset([Node|Nodes], Bottom, [Degree|Degrees]) :-
    arg(1, Node, Degree),
    setarg(1, Node, Bottom),
    fdl_reset(Nodes, Bottom, Degrees).

fdl_cap([], []).
fdl_cap([Node|Nodes], [Before|Degrees]) :-
    arg(1, Node, Supported),
    fdl_combined(min, Before, Supported, Degree),
    setarg(1, Node, Degree),
    fdl_cap(Nodes, Degrees).

%   Evaluate Nodes, then the readers of those that changed, until none does.
%   Rose is `true` if a lower bound did.

fdl_spread(Nodes, Phase, Quiet0, Rose) :-
    (   Nodes == []
    ->  true
    ;   fdl_wave(Nodes, Phase, Rose, [], Next),
        fdl_another_round(Nodes, Quiet0, Quiet),
        fdl_spread(Next, Phase, Quiet, Rose)
    ).

fdl_wave([], _, _, Next, Next).
fdl_wave([Node|Nodes], Phase, Rose, Next0, Next) :-
    setarg(5, Node, idle),
    Node = node(Old, _, Expression, Readers, _, Bound),
    fdl_value(Expression, Value),
    (   ( Phase == support ; Bound == lower )
    ->  once(fdl_join(Old, Value, New))
    ;   number(Value), Value < 1.0e-300         % a falling product would stick just above 0
    ->  New = 0.0
    ;   fdl_combined(min, Old, Value, New)
    ),
    (   New == Old
    ->  Next1 = Next0
    ;   setarg(1, Node, New),
        ( Bound == lower -> Rose = true ; true ),
        fdl_queue(Readers, Phase, Next0, Next1)
    ),
    fdl_wave(Nodes, Phase, Rose, Next1, Next).

fdl_queue([], _, Next, Next).
fdl_queue([Node|Nodes], Phase, Next0, Next) :-
    (   arg(5, Node, idle),
        ( Phase == tighten ; arg(6, Node, closed) )
    ->  setarg(5, Node, queued),
        Next1 = [Node|Next0]
    ;   Next1 = Next0
    ),
    fdl_queue(Nodes, Phase, Next1, Next).
