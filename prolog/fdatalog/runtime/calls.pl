%   Calls from rules to existing Prolog code.

:- use_module(library(prolog_stack), []).

:- dynamic fdl_consults/1.              % File
:- dynamic fdl_declared/3.              % Name, Arity, Location
:- dynamic fdl_code_module/1.           % where plain files go, if not into `user`
:- dynamic fdl_consulted/2.             % File, Module
:- thread_local fdl_home/3.             % Name, Arity, Module
:- thread_local fdl_watched/2.          % Module:Head, Generation
:- thread_local fdl_load_error/1.

%!  fdl_prolog(+Name, ?Arguments:list) is nondet.
%!  fdl_prolog(+Name, ?Arguments:list, -Degree) is nondet.

fdl_prolog(Name, Arguments) :-
    fdl_call(Name, Arguments, [], _).

fdl_prolog(Name, Arguments, Degree) :-
    (   fdl_scale(0.0, _)
    ->  fdl_graded(Name, Arguments, Degree)
    ;   bagof(Element, fdl_graded(Name, Arguments, Element), Elements),
        fdl_best(Elements, Degree)
    ).

fdl_graded(Name, Arguments, Degree) :-
    fdl_call(Name, Arguments, [Given], Goal),
    (   fdl_scale(0.0, _)
    ->  (   number(Given), Given >= 0, Given =< 1
        ->  Degree is float(Given)
        ;   fdl_code_error(Goal, [], 'gives the degree ~q, which is outside [0, 1]', [Given])
        )
    ;   atom(Given), fdl_join(Given, Given, _)
    ->  Degree = Given
    ;   fdl_code_error(Goal, [], 'gives the degree ~q, which is not in the lattice', [Given])
    ),
    \+ fdl_scale(Degree, _).

fdl_call(Name, Arguments, Extra, Module:Goal) :-
    fdl_passed(Arguments, Passed, All, Extra),
    Goal =.. [Name|All],
    functor(Goal, _, Arity),
    fdl_home(Name, Arity, Module),
    catch_with_backtrace(Module:Goal, Error, fdl_code_raised(Error, Module:Goal)),
    (   ground(Passed), acyclic_term(Passed), catch(fdl_constants(Passed, Constants), error(_, _), fail)
    ->  Arguments = Constants
    ;   fdl_code_error(Module:Goal, [], 'gives an argument that is no constant', [])
    ).

fdl_passed([], [], Extra, Extra).
fdl_passed([Argument|Arguments], [Passed|More], [Passed|All], Extra) :-
    (   ground(Argument)
    ->  Passed = Argument
    ;   true
    ),
    fdl_passed(Arguments, More, All, Extra).

%   Aborts, limits and interrupts are not the code's own errors.

fdl_code_raised(Error, _) :-
    fdl_member(Passing, [ unwind(_), '$aborted', fdl_interrupted, time_limit_exceeded, time_limit_exceeded(_),
                          inference_limit_exceeded, error(resource_error(_), _) ]),
    subsumes_term(Passing, Error),
    !,
    throw(Error).
fdl_code_raised(Error, Goal) :-
    (   subsumes_term(error(_, context(prolog_stack(_), _)), Error)
    ->  Error = error(Formal, context(prolog_stack(Frames), Detail)),
        fdl_message(error(Formal, context(_, Detail)), Text)
    ;   Frames = [],
        (   subsumes_term(error(_, _), Error)
        ->  fdl_message(Error, Text)
        ;   format(atom(Text), '~q', [Error])
        )
    ),
    fdl_code_error(Goal, Frames, 'raised an error: ~w', [Text]).

fdl_code_error(Module:Goal, Frames, Format, Arguments) :-
    functor(Goal, Name, Arity),
    (   (   fdl_innermost(Frames, File, Line)
        ;   predicate_property(Module:Goal, file(File)),
            predicate_property(Module:Goal, line_count(Line)),
            fdl_is_users(Module:Goal)
        )
    ->  fdl_place(File, Line, Place)
    ;   fdl_declared(Name, Arity, Place)
    ),
    format(atom(Problem), Format, Arguments),
    copy_term_nat(Goal, Shown),
    numbervars(Shown, 0, _, [singletons(true)]),
    format(atom(Message), '~w: ~q/~d ~w~n  in the call ~W',
           [Place, Name, Arity, Problem, Shown, [quoted(true), numbervars(true), max_depth(8), spacing(next_argument)]]),
    throw(error(fdatalog(prolog, Message), _)).

%   The innermost frame of the user's own code, below our call of it.

fdl_innermost([frame(_, Where, Goal)|Frames], File, Line) :-
    Goal \= catch_with_backtrace(_, _, _),
    (   (   Where = clause(Clause, _)
        ->  clause_property(Clause, file(File)),
            clause_property(Clause, line_count(Line))
        ;   Where = pred_line(_, File:Line)
        ),
        current_prolog_flag(home, Home),
        \+ sub_atom(File, 0, _, _, Home),
        \+ sub_atom(File, _, _, _, '/boot/')
    ->  true
    ;   fdl_innermost(Frames, File, Line)
    ).

%   A file that a Python knowledge base loads for itself has #fdl_... after its name.

fdl_place(Source, Line, Place) :-
    atomic_list_concat([File|_], '#fdl_', Source),
    format(atom(Place), '~w:~d', [File, Line]).

fdl_message(Term, Text) :-
    '$messages':translate_message(Term, Lines, []),
    with_output_to(string(Printed), print_message_lines(current_output, '', Lines)),
    normalize_space(atom(Spaced), Printed),
    (   fdl_code_module(Module)
    ->  atom_concat(Module, :, Qualifier),
        atomic_list_concat(Pieces, Qualifier, Spaced),
        atomic_list_concat(Pieces, Text)
    ;   Text = Spaced
    ).

%!  fdl_consult_all is det.
%
%   Load the program's Prolog files. One that the application has loaded is
%   used where it is. One that had errors is tried again, and never half used.

fdl_consult_all :-
    forall(( fdl_consults(Spec), \+ fdl_consulted(Spec, _) ),
           ( fdl_consult(Spec, Module),
             assertz(fdl_consulted(Spec, Module))
           )).

fdl_consult(Spec, Module) :-
    context_module(Own),
    (   module_property(Own, file(Here))
    ->  absolute_file_name(Spec, File, [relative_to(Here)])
    ;   File = Spec
    ),
    (   source_file_property(File, load_context(Target, _, _)),
        \+ source_file_property(File, module(_))
    ->  true
    ;   fdl_code_module(Target)
    ->  true
    ;   Target = user
    ),
    atom_concat('fdl_broken ', File, Broken),
    (   get_flag(Broken, 1)
    ->  If = true
    ;   fdl_code_module(_)
    ->  If = changed
    ;   If = not_loaded
    ),
    set_flag(Broken, 1),
    fdl_load(Target:File, [if(If), imports([])]),
    set_flag(Broken, 0),
    (   source_file_property(File, module(Module))
    ->  true
    ;   Module = Target
    ).

%   The loader prints errors and goes on, so they are caught as messages.

fdl_load(Target:File, Options) :-
    context_module(Own),
    retractall(fdl_load_error(_)),
    setup_call_cleanup(asserta((user:thread_message_hook(Term, error, _) :- Own:fdl_note_error(Term, File)), Hook),
                       catch(load_files(Target:File, Options), error(Formal, Context),
                             fdl_note_error(error(Formal, Context), File)),
                       erase(Hook)),
    findall(Error, retract(fdl_load_error(Error)), Errors),
    (   Errors == []
    ->  true
    ;   atomic_list_concat(Errors, '\n', Message),
        throw(error(fdatalog(consult, Message), _))
    ).

fdl_note_error(Term, Default) :-
    (   (   subsumes_term(error(_, file(_, _, _, _)), Term)
        ->  Term = error(Formal, file(File, Line, _, _)),
            Plain = error(Formal, _)
        ;   subsumes_term(initialization_error(_, _, _:_), Term)
        ->  Term = initialization_error(_, Plain, File:Line)
        ;   source_location(File, Line),
            Plain = Term
        )
    ->  true
    ;   File = Default,
        Line = 1,
        Plain = Term
    ),
    fdl_place(File, Line, Place),
    (   subsumes_term(error(_, context(_, _)), Plain)
    ->  Plain = error(Bare, context(_, Detail)),
        fdl_message(error(Bare, context(_, Detail)), Text)
    ;   fdl_message(Plain, Text)
    ),
    format(atom(Message), '~w: ~w', [Place, Text]),
    assertz(fdl_load_error(Message)).

%!  fdl_watch is det.
%
%   Before a query: drop what was derived from Prolog predicates that have
%   changed. Prolog stamps a predicate at each assert, retract and reload.
%   Comparing stamps needs no listener to outlive us, and suits private tables.

fdl_watch :-
    (   fdl_home(_, _, _),
        \+ ( fdl_watched(Predicate, Seen), \+ fdl_generation(Predicate, Seen) )
    ->  true
    ;   retractall(fdl_home(_, _, _)),
        retractall(fdl_watched(_, _)),
        fdl_forget([prolog]),
        fdl_consult_all,
        findall(fdl_home(Name, Arity, Module),
                ( fdl_declared(Name, Arity, Place), fdl_find(Name, Arity, Place, Module) ),
                Homes),
        forall(fdl_member(fdl_home(Name, Arity, Module), Homes),
               ( functor(Head, Name, Arity), fdl_watch(Module:Head) )),
        forall(fdl_member(Home, Homes), assertz(Home))
    ).

fdl_generation(Predicate, Generation) :-
    (   predicate_property(Predicate, last_modified_generation(Known))
    ->  Generation = Known
    ;   Generation = none
    ).

fdl_find(Name, Arity, Place, Module) :-
    functor(Head, Name, Arity),
    (   (   fdl_consulted(_, Module),
            current_predicate(Module:Name/Arity),
            predicate_property(Module:Head, implementation_module(Module))
        ;   ( fdl_consulted(_, Module) ; Module = user ),
            predicate_property(Module:Head, defined)
        )
    ->  true
    ;   format(atom(Message), '~w: Prolog has no predicate ~q/~d', [Place, Name, Arity]),
        throw(error(fdatalog(consult, Message), _))
    ).

fdl_is_users(Predicate) :-
    predicate_property(Predicate, implementation_module(Module)),
    module_property(Module, class(user)).

%   Follows every name in a body that could be a goal or a closure. Watching
%   too much only costs a table now and then.

fdl_watch(Context:Head) :-
    (   fdl_is_users(Context:Head),
        predicate_property(Context:Head, implementation_module(Module)),
        \+ fdl_watched(Module:Head, _)
    ->  fdl_generation(Module:Head, Generation),
        assertz(fdl_watched(Module:Head, Generation)),
        forall(( predicate_property(Module:Head, number_of_rules(Rules)),
                 Rules > 0,
                 catch(clause(Module:Head, Body), error(_, _), fail),
                 fdl_mentioned(Body, Module, Callee)
               ),
               fdl_watch(Callee))
    ;   true
    ).

fdl_mentioned(Term, Module, Callee) :-
    callable(Term),
    (   Term = Inner:Goal, atom(Inner)
    ->  fdl_mentioned(Goal, Inner, Callee)
    ;   (   compound(Term)
        ->  compound_name_arity(Term, Name, Least)
        ;   Name = Term,
            Least = 0
        ),
        atom(Name),
        default_module(Module, Visible),
        Visible \== system,
        current_predicate(Visible:Name/Arity),
        Arity >= Least,
        functor(Head, Name, Arity),
        Callee = Visible:Head
    ;   compound(Term),
        arg(_, Term, Argument),
        fdl_mentioned(Argument, Module, Callee)
    ).

%!  fdl_reconsult is det.
%
%   Make the next query load the files that have changed.

fdl_reconsult :-
    retractall(fdl_consulted(_, _)),
    retractall(fdl_home(_, _, _)).
