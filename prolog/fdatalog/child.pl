:- module(fdl_child, [main/0]).
:- use_module(host).

/** <module> Serves Python from a process of its own

Reads job(Number, Requests) and interrupt(Number) from standard input, and
writes each reply on a line that starts with `fdl:`. A call of Python is a line
that starts with `fdl?`, and gets result(Number, Result). The main thread only
reads, so it sees the end of input, and halts, however busy the worker is.
*/

main :-
    stream_property(In, alias(user_input)),
    stream_property(Out, alias(user_output)),
    set_stream(In, encoding(utf8)),
    set_stream(Out, encoding(utf8)),
    set_stream(Out, buffer(full)),
    prompt(_, ''),
    thread_create(work(Out), Worker, [at_exit(thread_signal(main, halt(1)))]),
    repeat,
    catch(read_term(In, Message, []), error(_, _), Message = end_of_file),
    (   Message = interrupt(Job)
    ->  thread_signal(Worker, interrupt(Job)),
        fail
    ;   ( Message = job(_, _) ; Message = result(_, _) )
    ->  thread_send_message(Worker, Message),
        fail
    ;   halt(0)
    ).

%   If this thread ends, the process does, so that Python never waits in vain.
%   Consulted code must neither read our requests nor write among our replies.

work(Out) :-
    open_string("", Nothing),
    stream_property(Errors, alias(user_error)),
    set_prolog_IO(Nothing, Errors, Errors),
    retractall(fdl_host:python(_, _)),
    assertz((fdl_host:python(Call, Result) :- fdl_child:ask(Out, Call, Result))),
    repeat,
    thread_get_message(job(Job, Requests)),
    catch(serve(Job, Requests, Reply), fdl_interrupted, Reply = [error, interrupted, '']),
    with_strings(Reply, Plain),
    format(Out, '~nfdl:~q~n', [Plain]),
    flush_output(Out),
    fail.

%   The result of a call that was interrupted may still come, and is passed over.

:- public ask/3.

ask(Out, Call, Result) :-
    flag(fdl_calls, Number, Number + 1),
    Call =.. Parts,
    with_strings([Number|Parts], Plain),
    sig_atomic(( format(Out, '~nfdl?~q~n', [Plain]), flush_output(Out) )),
    repeat,
    thread_get_message(result(Answered, Given)),
    Answered == Number,
    !,
    Result = Given.

%   Written with strings for atoms, a reply is nearly JSON.

with_strings([], []).
with_strings([Value|Values], [Plain|Plains]) :-
    (   atom(Value)
    ->  atom_string(Value, Plain)
    ;   number(Value)
    ->  Plain = Value
    ;   with_strings(Value, Plain)
    ),
    with_strings(Values, Plains).
