%   Aggregates without recursion. evaluation/ground_solver.pl has those with.
%
%   call(Closure, Degree) binds a Group and a Tuple. Each of the two is one value,
%   or t(V1, ...) for any other number of them. The solutions are sorted, which
%   brings each group together and makes the result independent of their order.
%   A Function is one of
%
%     - degree(Name), for @psum{} and its kin
%     - value(Name, Value, Width), for #count{} and its kin; Width is the tuple's
%     - tuple(Name, Count, Tuple), for @best{} and the others that bind their tuple.
%       The Count of @cluster(Level){} is level(Level)

%!  fdl_aggregate(?Function, ?Group, ?Tuple, :Closure, +Empty, +Where, -Degree) is nondet.
%
%   Empty is `zero` if a group without tuples has the value 0, and else `none`.

fdl_aggregate(Function, Group, Tuple, Closure, Empty, Where, Degree) :-
    (   ground(Group)
    ->  findall(Tuple-Own, call(Closure, Own), Found)
    ;   findall(Group-(Tuple-Own), call(Closure, Own), All),
        keysort(All, [First-Pair|Sorted]),
        fdl_each_group(Sorted, First, [Pair], Group, Found)
    ),
    keysort(Found, Pairs),
    fdl_merge_pairs(Pairs, Tuples),
    (   Tuples \== []
    ->  fdl_of_tuples(Function, Tuples, Where, Degree)
    ;   Empty == zero,
        Function = value(_, 0, _),
        fdl_scale(_, Degree)
    ).

fdl_each_group([], Group, Pairs, Group, Pairs).
fdl_each_group([Next-Pair|Sorted], Current, Pairs0, Group, Pairs) :-
    (   Next == Current
    ->  fdl_each_group(Sorted, Current, [Pair|Pairs0], Group, Pairs)
    ;   (   Group = Current,
            Pairs = Pairs0
        ;   fdl_each_group(Sorted, Next, [Pair], Group, Pairs)
        )
    ).

fdl_of_tuples(degree(Name), Tuples, _, Degree) :-
    fdl_tuple_degrees(Tuples, Degrees),
    once(fdl_applied(Name, Degrees, Degree)),
    \+ fdl_scale(Degree, _).
fdl_of_tuples(value(Name, Value, Width), Tuples, Where, Top) :-
    fdl_tuples_value(Name, Tuples, Width, Where, Found),
    Value = Found,
    fdl_scale(_, Top).
fdl_of_tuples(tuple(Name, Count, Tuple), Tuples, Where, Degree) :-
    fdl_tuples_kept(Name, Count, Tuples, Where, Tuple, Degree).
fdl_of_tuples(best(Count, Tuple), Tuples, Where, Degree) :-             % these two are for modules of format 2
    fdl_tuples_kept(best, Count, Tuples, Where, Tuple, Degree).
fdl_of_tuples(cluster(Member, Least), Tuples, Where, Degree) :-
    fdl_tuples_kept(cluster, 1, Tuples, Where, t(Member, Least), Degree).

%!  fdl_tuples_kept(+Name, +Count, +Tuples:list, +Where, ?Tuple, -Degree) is nondet.

fdl_tuples_kept(best, Count, Tuples, Where, Tuple, Degree) :-
    (   integer(Count), Count > 0
    ->  true
    ;   fdl_throw(evaluation, '@best cannot keep ~q tuples', [Count], Where)
    ),
    sort(2, @>=, Tuples, Ranked),
    fdl_unbeaten(Ranked, Count, none, Kept),
    fdl_member(Tuple-Degree, Kept).
fdl_tuples_kept(one_to_one, _, Tuples, _, Tuple, Degree) :-
    fdl_partners(Tuples, Kept),
    fdl_member(Tuple-Degree, Kept).
fdl_tuples_kept(cluster, Count, Tuples, Where, t(Member, Least), Top) :-
    (   Count = level(Level)
    ->  (   number(Level), Level > 0, Level =< 1
        ->  fdl_average_linkage(Tuples, Level, Members)
        ;   fdl_throw(evaluation, 'the level of @cluster is a number above 0, up to 1, not ~q', [Level], Where)
        )
    ;   findall(Ends, ( fdl_member(t(A, B)-_, Tuples), B \== '$null$', Ends = [A-Same, B-Same] ), Links),
        fdl_link_ends(Links, Pairs),
        keysort(Pairs, Sorted),
        fdl_unite(Sorted, Members)
    ),
    fdl_name_clusters(Members),
    fdl_member(Member-Least, Members),
    fdl_scale(_, Top).

%   Union-find by unification. Each link gives its two ends one shared variable. Unifying the
%   variables of equal values leaves one variable for each cluster. That is then bound to the
%   cluster's least member, which comes first in the sorted list.

fdl_link_ends([], []).
fdl_link_ends([[A, B]|Links], [A, B|Pairs]) :-
    fdl_link_ends(Links, Pairs).

fdl_unite([], []).
fdl_unite([Value-Cluster|Pairs], Members) :-
    (   Pairs = [Next-Other|_],
        Next == Value
    ->  Cluster = Other,
        Members = More
    ;   Members = [Value-Cluster|More]
    ),
    fdl_unite(Pairs, More).

fdl_name_clusters([]).
fdl_name_clusters([Value-Cluster|Members]) :-
    ignore(Cluster = Value),
    fdl_name_clusters(Members).

%!  fdl_pair_in_group(+Name, :Closure, ?A, ?B, -Degree) is nondet.
%
%   As call(Closure, A, B, Degree), through an index on one of the two that is known.

fdl_pair_in_group(Name, Closure, A, B, Degree) :-
    (   fdl_member(side(Side, Given, Key), [side(first, A, X), side(second, B, Y)]),
        ground(Given)
    ->  term_variables(Closure, Group),
        Rows = rows(Name, Side-Closure, Key, t(X, Y, Own, Group), call(Closure, X, Y, Own)-true),
        fdl_propose_equal(Given, Rows, t(A, B, Degree, Group))
    ;   call(Closure, X, Y, Degree),
        A-B = X-Y
    ).

fdl_in_cluster(Name, Closure, Member, Least) :-         % for modules of format 2
    fdl_pair_in_group(Name, Closure, Member, Least, _).

%   Keep the first Count tuples, and any more that tie with the Last of those once degrees are
%   rounded.

fdl_unbeaten([], _, _, []).
fdl_unbeaten([Tuple-Degree|Ranked], Count, Last, Kept) :-
    (   Count > 0
    ->  Kept = [Tuple-Degree|More],
        Fewer is Count - 1,
        fdl_unbeaten(Ranked, Fewer, Degree, More)
    ;   ( Degree =:= Last ; Degree > Last*0.9999999999, fdl_rounded(Degree, Same), fdl_rounded(Last, Same) )
    ->  Kept = [Tuple-Degree|More],
        fdl_unbeaten(Ranked, 0, Last, More)
    ;   Kept = []
    ).

fdl_tuple_degrees([], []).
fdl_tuple_degrees([_-Degree|Tuples], [Degree|Degrees]) :-
    fdl_tuple_degrees(Tuples, Degrees).

%!  fdl_tuples_value(+Name, +Tuples:list, +Width, +Where, -Value) is det.
%
%   Tuples has Tuple-Degree for each, in the standard order, and is not empty.

fdl_tuples_value(count, Tuples, _, _, Count) :-
    length(Tuples, Count).
fdl_tuples_value(weight, Tuples, _, _, Weight) :-
    fdl_moments(Tuples, none, 0.0, _, 0.0, Sum),
    fdl_rounded(Sum, Weight).
fdl_tuples_value(degree, [_-Degree], _, _, Value) :-
    fdl_rounded(Degree, Value).
fdl_tuples_value(sum, Tuples, Width, Where, Sum) :-
    fdl_exact_sum(Tuples, Width, Where, 0, 0, Exact),
    fdl_canonical(Exact, Sum).
fdl_tuples_value(avg, Tuples, Width, Where, Mean) :-
    fdl_exact_sum(Tuples, Width, Where, 0, 0, Sum),
    length(Tuples, Count),
    ( float(Sum) -> Exact = Sum ; Exact is Sum rdiv Count ),
    fdl_canonical(Exact, Mean).
fdl_tuples_value(centroid, Tuples, Width, Where, Centre) :-
    fdl_exact_sum(Tuples, Width, Where, 0, 0, Sum),     % which checks that all are numbers
    (   float(Sum)
    ->  Centre = Sum
    ;   fdl_moments(Tuples, Width, 0.0, Moment, 0.0, Weight),
        Mean is Moment/Weight,
        fdl_rounded(Mean, Centre)
    ).
fdl_tuples_value(min, Tuples, Width, Where, Least) :-
    fdl_extremes(Tuples, Width, Where, Least, _).
fdl_tuples_value(max, Tuples, Width, Where, Most) :-
    fdl_extremes(Tuples, Width, Where, _, Most).

fdl_first_term(Width, Tuple, First) :-
    ( Width == 1 -> First = Tuple ; arg(1, Tuple, First) ).

%   Tuples are sorted in the standard order, where numbers come before texts. So comparing the first
%   with the last is enough to raise the error for a mix of the two.

fdl_extremes([Low-_|Tuples], Width, Where, Least, Most) :-
    fdl_last_tuple(Tuples, Low, High),
    fdl_first_term(Width, Low, Least),
    fdl_first_term(Width, High, Most),
    ignore(fdl_compare(Least =< Most, Where)).

fdl_last_tuple([], Last, Last).
fdl_last_tuple([Tuple-_|Tuples], _, Last) :-
    fdl_last_tuple(Tuples, Tuple, Last).

%   Most numbers are whole millionths, which add up as integers. Others are rationals.
%   The Sum is a float only if it is infinite.

fdl_exact_sum([], _, _, Millionths, Others, Sum) :-
    Sum is Millionths rdiv 1000000 + Others.
fdl_exact_sum([Tuple-_|Tuples], Width, Where, Millionths0, Others0, Sum) :-
    ( Width == 1 -> Number = Tuple ; arg(1, Tuple, Number) ),
    (   integer(Number)
    ->  Millionths = Millionths0,
        Others is Others0 + Number
    ;   float(Number),
        abs(Number) < 1.0e8,
        Scaled is round(Number*1.0e6),
        Scaled/1.0e6 =:= Number
    ->  Millionths is Millionths0 + Scaled,
        Others = Others0
    ;   fdl_calculate(Number, [Number], Where, Exact),
        Millionths = Millionths0,
        ( float(Exact) -> Others = Exact ; Others is Others0 + Exact )
    ),
    (   float(Others)
    ->  fdl_infinite_sum(Tuples, Width, Where, Others),
        Sum = Others
    ;   fdl_exact_sum(Tuples, Width, Where, Millionths, Others, Sum)
    ).

fdl_infinite_sum(Tuples, Width, Where, Infinity) :-
    forall(( fdl_member(Tuple-_, Tuples), fdl_first_term(Width, Tuple, Number) ),
           (   float(Number), Number =:= -Infinity
           ->  fdl_throw(evaluation, 'a sum of both infinities has no value', [], Where)
           ;   fdl_numbers([Number], Where)
           )).

%   Weight is the sum of the degrees. Moment is the sum of each degree times its tuple's first term,
%   and is not computed if Width is `none`.

fdl_moments([], _, Moment, Moment, Weight, Weight).
fdl_moments([Tuple-Degree|Tuples], Width, Moment0, Moment, Weight0, Weight) :-
    (   Width == none
    ->  Moment1 = Moment0
    ;   fdl_first_term(Width, Tuple, Number),
        Moment1 is Moment0 + Number*Degree
    ),
    Weight1 is Weight0 + Degree,
    fdl_moments(Tuples, Width, Moment1, Moment, Weight1, Weight).

%!  fdl_rounded(+Float, ?Number) is semidet.
%
%   Round to 12 significant digits, as degrees are reported. This is for values that are computed
%   from degrees.

fdl_rounded(Float, Number) :-
    format(atom(Digits), '~11e', [Float]),
    atom_number(Digits, Rounded),
    fdl_canonical(Rounded, Canonical),
    Number = Canonical.
