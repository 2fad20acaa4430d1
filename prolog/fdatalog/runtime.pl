%   The whole run time, for a module that was compiled with `--runtime library`:
%
%       :- include(library(fdatalog/runtime)).
%       :- fdl_format(2).
%
%   It is included, and not imported, since it keeps its state in that module.
%   The parts that are left out serve Python alone.
%
%   A knowledge base's module gets only the parts that its clauses name, and one
%   that stands alone the predicates that it can reach. So each predicate starts
%   with fdl_ and has one home. tests/prolog/stored/ pins what modules rely on.

:- set_module(base(system)).
:- use_module(library(error), []).
:- set_prolog_flag(optimise, true).
:- style_check(-singleton).
:- style_check(-no_effect).

:- include(runtime/aggregates).
:- include(runtime/arithmetic).
:- include(runtime/asked).
:- include(runtime/callbacks).
:- include(runtime/calls).
:- include(runtime/changes).
:- include(runtime/computed).
:- include(runtime/constants).
:- include(runtime/consulting).
:- include(runtime/decoding).
:- include(runtime/degrees).
:- include(runtime/errors).
:- include(runtime/explain).
:- include(runtime/exports).
:- include(runtime/faults).
:- include(runtime/fixpoint).
:- include(runtime/forms).
:- include(runtime/formulas).
:- include(runtime/forward).
:- include(runtime/functions).
:- include(runtime/goals).
:- include(runtime/graph).
:- include(runtime/joining).
:- include(runtime/keys).
:- include(runtime/letters).
:- include(runtime/listing).
:- include(runtime/measures).
:- include(runtime/meeting).
:- include(runtime/merging).
:- include(runtime/proofs).
:- include(runtime/queue).
:- include(runtime/rounds).
:- include(runtime/scopes).
:- include(runtime/search).
:- include(runtime/similarity).
:- include(runtime/solver).
:- include(runtime/subgoals).
:- include(runtime/tables).
:- include(runtime/unifying).
:- include(runtime/watching).
:- include(runtime/why_not).

%!  fdl_format(+Format) is det.
%
%   The module relies on the run time as this format has it. Users keep such
%   modules, so a later run time must serve every earlier format.

fdl_format(Format) :-
    (   Format =< 2
    ->  true
    ;   throw(error(fdatalog(program, 'this module needs a later library(fdatalog)'), _))
    ).
