%   Ground rules as a graph, and the degree of an expression in it.
%
%   A node is node(Degree, Atom, Expression, Readers, State, Low), changed in
%   place. In an expression, atom(Atom, Node) points at its node, so the graph
%   is a cyclic term: nothing may copy or compare it.

%!  fdl_explore(+Atoms:list, :Expand, -Nodes:list) is det.
%
%   Nodes has one for each of the distinct Atoms, in order, and then one for
%   each atom that they reach. call(Expand, Atom, Expression) defines each.

fdl_explore(Atoms, Expand, Nodes) :-
    fdl_scale(Bottom, _),
    setup_call_cleanup(trie_new(Numbers),
                       ( findall(Atom-_, fdl_member(Atom, Atoms), Roots),
                         fdl_number(Roots, none, Numbers, 0, Count, Queue, Tail, _, []),
                         fdl_explore(Queue, Tail, Expand, Bottom, Numbers, Count, Nodes, Links)
                       ),
                       trie_destroy(Numbers)),
    Array =.. [nodes|Nodes],
    fdl_tie(Links, Array).

fdl_explore(Queue, Tail, Expand, Bottom, Numbers, Count0, Nodes, Links) :-
    (   Queue == Tail
    ->  Nodes = [],
        Links = []
    ;   Queue = [Atom|Rest],
        call(Expand, Atom, Expression),
        Node = node(Bottom, Atom, Expression, [], new, 0),
        Nodes = [Node|More],
        fdl_atoms(Expression, Read, []),
        fdl_number(Read, Node, Numbers, Count0, Count, Tail, Tail1, Links, Links1),
        fdl_explore(Rest, Tail1, Expand, Bottom, Numbers, Count, More, Links1)
    ).

fdl_number([], _, _, Count, Count, Tail, Tail, Links, Links).
fdl_number([Atom-Node|Read], Reader, Numbers, Count0, Count, Tail0, Tail, [link(Number, Node, Reader)|Links0], Links) :-
    (   trie_lookup(Numbers, Atom, Number)
    ->  Count1 = Count0,
        Tail1 = Tail0
    ;   Number is Count0 + 1,
        Count1 = Number,
        trie_insert(Numbers, Atom, Number),
        Tail0 = [Atom|Tail1]
    ),
    fdl_number(Read, Reader, Numbers, Count1, Count, Tail1, Tail, Links0, Links).

fdl_tie([], _).
fdl_tie([link(Number, Node, Reader)|Links], Array) :-
    arg(Number, Array, Node),
    arg(4, Node, Readers),
    setarg(4, Node, [Reader|Readers]),
    fdl_tie(Links, Array).

%!  fdl_atoms(+Expression, -Pairs, ?Tail) is det.
%
%   Pairs has Atom-Node for each atom in Expression.

fdl_atoms(Expression, Pairs, Tail) :-
    (   atomic(Expression)
    ->  Pairs = Tail
    ;   Expression = atom(Atom, Node)
    ->  Pairs = [Atom-Node|Tail]
    ;   Expression = [First|Rest]
    ->  fdl_atoms(First, Pairs, Middle),
        fdl_atoms(Rest, Middle, Tail)
    ;   functor(Expression, _, Last),
        arg(Last, Expression, Inner),
        fdl_atoms(Inner, Pairs, Tail)
    ).

%!  fdl_value(+Expression, -Degree) is det.
%
%   The last argument of each kind of expression holds its parts.

fdl_value(Expression, Degree) :-
    (   atomic(Expression)
    ->  Degree = Expression
    ;   fdl_compound_value(Expression, Degree)
    ).

fdl_compound_value(atom(_, Node), Degree) :-
    arg(1, Node, Degree).
fdl_compound_value(note(_, Expression), Degree) :-
    fdl_value(Expression, Degree).
fdl_compound_value(any(Parts), Degree) :-
    fdl_values(Parts, Degrees),
    fdl_best(Degrees, Degree).
fdl_compound_value(all(Parts), Degree) :-
    fdl_values(Parts, [First|Degrees]),
    fdl_fold(Degrees, min, First, Degree).
fdl_compound_value(not(Part), Degree) :-
    fdl_value(Part, Inner),
    (   (   number(Inner)
        ->  fdl_excess(1.0, Inner, Degree)
        ;   fdl_complement(Inner, Degree)
        )
    ->  true
    ;   Degree = 0.0
    ).
fdl_compound_value(apply(Function, Parts), Degree) :-
    fdl_values(Parts, Degrees),
    once(fdl_applied(Function, Degrees, Degree)).
fdl_compound_value(implies(Operator, Level, Lack, Body), Degree) :-
    fdl_value(Body, Inner),
    (   Inner > 0.0,
        fdl_implied(Operator, Level, Lack, Inner, Implied)
    ->  Degree = Implied
    ;   Degree = 0.0
    ).

fdl_values([], []).
fdl_values([Part|Parts], [Degree|Degrees]) :-
    fdl_value(Part, Degree),
    fdl_values(Parts, Degrees).

fdl_implied(lukasiewicz, _, Lack, A, Degree) :- fdl_excess(A, Lack, Degree).
fdl_implied(goguen, Level, _, A, Degree) :- Degree is Level*A.
fdl_implied(kleene_dienes, Level, Lack, A, Level) :- fdl_excess(A, Lack, _).
fdl_implied(reichenbach, _, Lack, A, Degree) :- fdl_excess(A, Lack, Excess), Degree is Excess/A.
fdl_implied(gaines_rescher, _, _, A, A).

fdl_applied(very, [A], Degree) :- Degree is A*A.
fdl_applied(somewhat, [A], Degree) :- Degree is sqrt(A).
fdl_applied(avg, Degrees, Degree) :-
    fdl_fold(Degrees, sum, 0.0, Sum),
    length(Degrees, Count),
    Degree is Sum/Count.
fdl_applied(bsum, Degrees, Degree) :-
    fdl_fold(Degrees, sum, 0.0, Sum),
    Degree is min(1.0, Sum).
fdl_applied(prod, Degrees, Degree) :- fdl_fold(Degrees, prod, 1.0, Degree).
fdl_applied(luk, Degrees, Degree) :- fdl_fold(Degrees, luk, 1.0, Degree).
fdl_applied(psum, Degrees, Degree) :- fdl_fold(Degrees, psum, 0.0, Degree).
fdl_applied(Name, Degrees, Degree) :- fdl_function(Name, Degrees, Degree).

fdl_fold([], _, Degree, Degree).
fdl_fold([B|Degrees], Operation, A, Degree) :-
    fdl_combined(Operation, A, B, C),
    fdl_fold(Degrees, Operation, C, Degree).

fdl_combined(min, A, B, C) :- ( number(A) -> C is min(A, B) ; once(fdl_meet(A, B, C)) ).
fdl_combined(sum, A, B, C) :- C is A + B.
fdl_combined(prod, A, B, C) :- C is A*B.
fdl_combined(luk, A, B, C) :- ( fdl_luk(A, B, Above) -> C = Above ; C = 0.0 ).
fdl_combined(psum, A, B, C) :- fdl_psum(A, B, C).
