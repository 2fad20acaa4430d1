%   Errors in a rule. They are error(fdatalog(Kind, Message), _), where Kind is
%   `evaluation`, `prolog` or the name of a limit.

:- dynamic fdl_source/3.                % Number, Location, the rule's text as it is written
:- dynamic fdl_depth_limit/1.           % Limits.term_depth
:- dynamic fdl_rounds_limit/1.          % Limits.rounds
:- dynamic fdl_recursive/2.             % the compiler's name for a predicate, and the user's

%!  fdl_throw(+Kind, +Format, +Arguments, +Where)
%
%   Where is rule(Number, Bindings), with the number 0 for a goal.

fdl_throw(Kind, Format, Arguments, rule(Number, Bindings)) :-
    fdl_worded(Format, Arguments, Problem),
    findall(Text,
            ( fdl_member(Name=Value, Bindings),
              fdl_worded('~w = ~W', [Name, Value, [quoted(true), max_depth(8)]], Text)
            ),
            Texts),
    atomic_list_concat(Texts, ', ', Values),
    (   Values == ''
    ->  Where = ''
    ;   atom_concat(', where ', Values, Where)
    ),
    (   fdl_rule_source(Number, rule(Location, Rule))
    ->  format(atom(Message), '~w: ~w~w~n  ~w', [Location, Problem, Where, Rule])
    ;   format(atom(Message), 'in the goal: ~w~w', [Problem, Where])
    ),
    throw(error(fdatalog(Kind, Message), _)).

%   Format a message. An infinity and a missing value read as in an answer: inf and #missing.

fdl_worded(Format, Arguments, Text) :-
    fdl_with_inf(Arguments, Shown),
    format(atom(Raw), Format, Shown),
    atomic_list_concat(Pieces, '\'$null$\'', Raw),
    atomic_list_concat(Pieces, '#missing', Text).

fdl_with_inf(Term, Shown) :-
    (   compound(Term)
    ->  compound_name_arguments(Term, Name, Arguments),
        fdl_each_with_inf(Arguments, Others),
        compound_name_arguments(Shown, Name, Others)
    ;   float(Term), abs(Term) =:= inf
    ->  ( Term > 0 -> Shown = inf ; Shown = -(inf) )
    ;   Shown = Term
    ).

fdl_each_with_inf([], []).
fdl_each_with_inf([Term|Terms], [Shown|Others]) :-
    fdl_with_inf(Term, Shown),
    fdl_each_with_inf(Terms, Others).

%!  fdl_rule_source(+Number, -Where) is semidet.
%
%   Where is rule(Location, Text), with the rule's text on one line.

fdl_rule_source(Number, rule(Location, Text)) :-
    fdl_source(Number, Location, Written),
    normalize_space(atom(Text), Written).

%!  fdl_element(+Value, +Where, -Degree) is semidet.
%
%   @degree(Value) in a lattice.

fdl_element(Value, Where, Value) :-
    (   fdl_join(Value, Value, _)
    ->  \+ fdl_scale(Value, _)
    ;   fdl_throw(evaluation, '~q is not in the lattice', [Value], Where)
    ).

%!  fdl_check_depth(+Terms:list, +Where) is det.
%
%   A term that doubles at each step would fill memory long before it is deep,
%   so size is bounded along with depth.

fdl_check_depth(Terms, Where) :-
    fdl_depth_limit(Limit),
    Size is Limit*1000,
    (   fdl_within(Terms, Limit, Size, _)
    ->  true
    ;   fdl_throw(term_depth, 'this rule builds ever larger terms, past the depth of ~d', [Limit], Where)
    ).

fdl_within([], _, Size, Size).
fdl_within([Term|Terms], Depth, Size0, Size) :-
    (   compound(Term)
    ->  Depth > 0,
        Size0 > 0,
        Inner is Depth - 1,
        Size1 is Size0 - 1,
        compound_name_arguments(Term, _, Arguments),
        fdl_within(Arguments, Inner, Size1, Size2)
    ;   Size2 = Size0
    ),
    fdl_within(Terms, Depth, Size2, Size).

%!  fdl_quiet_round(+Size, +Quiet0, -Quiet) is semidet.
%
%   Count a round of a fixpoint that has Size atoms by now. Quiet is quiet(Size, Rounds), where
%   Rounds counts the rounds in a row that have found no new atom. Fails if those pass the limit on
%   rounds. A change may need one round for each atom to spread, so Size is added to the limit.

fdl_quiet_round(Size, quiet(Before, Rounds0), quiet(Size, Rounds)) :-
    (   Size =:= Before
    ->  Rounds is Rounds0 + 1,
        fdl_rounds_limit(Limit),
        Rounds =< Limit + Size
    ;   Rounds = 0
    ).

%!  fdl_creeps(+Atom)
%
%   Throw the error for a fixpoint that has passed the limit on rounds. Atom is one of its atoms,
%   under the compiler's name.

fdl_creeps(Atom) :-
    functor(Atom, Internal, _),
    once(fdl_users_name(Internal, Name)),
    fdl_rounds_limit(Limit),
    format(atom(Message), 'the degrees of ~w still creep after ~D rounds', [Name, Limit]),
    throw(error(fdatalog(rounds, Message), _)).

fdl_users_name(Internal, Name) :-
    fdl_recursive(Known, Name),
    (   Internal == Known
    ;   fdl_member(Role, [' rule', ' now']),
        atom_concat(Known, Role, Internal)
    ).
fdl_users_name(Name, Name).
