%   Prints the predicates that a compiled module must not export: Prolog's own,
%   and its hooks. To take in a new SWI-Prolog's, from the project's root:
%
%       list=bridge/fdatalog/backends/prolog/system_predicates.txt
%       swipl -f none scripts/system_predicates.pl | LC_ALL=C sort -u -o $list $list -

:- initialization(report, main).

report :-
    forall(( ( Module = system ; Module = user ),
             current_predicate(Module:Name/Arity),
             Arity > 0,
             sub_atom(Name, 0, 1, _, First),
             char_type(First, lower)
           ),
           format('~w/~w~n', [Name, Arity])),
    forall(( ( Hook = portray/1 ; Hook = message_hook/3 ; Hook = exception/3 ; Hook = prolog_load_file/2 ) ),
           format('~w~n', [Hook])).
