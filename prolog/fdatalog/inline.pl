:- module(fdl_inline,
          [ inline_text/2,              % +In, -Text
            check_all_blocks_met/1      % +In
          ]).
:- use_module(library(lists)).
:- use_module(library(readutil)).

/** <module> Take the fuzzy rules out of a Prolog file that is being loaded

All of a file's *blocks*, from `:- begin_fuzzy.` to `:- end_fuzzy.`, are one
program. It is loaded at the first of them, so that the directives which follow
can use it. For that the rest of the file is read ahead.
*/

:- thread_local taken/2.                % Stream, the Line of a later block that was read ahead

%!  inline_text(+In, -Text) is det.
%
%   In has just given `:- begin_fuzzy.`, and is moved past the block. Text has all
%   blocks, each in the lines that it has in the file; or is `none` at a later one.

inline_text(In, Text) :-
    block(In, First),
    First = block(Line, _, _),
    (   retract(taken(In, Line))
    ->  Text = none
    ;   later_blocks(In, Later),
        forall(member(block(Start, _, _), Later), assertz(taken(In, Start))),
        with_output_to(string(Text), write_blocks([First|Later], 1))
    ).

%!  check_all_blocks_met(+In) is det.
%
%   At the end of the file. Reading ahead knows nothing of `:- if`.

check_all_blocks_met(In) :-
    findall(Line, retract(taken(In, Line)), Lines),
    (   Lines = [Line|_]
    ->  refuse('the fuzzy block in line ~d was compiled in, though :- if skips it; move it to a file of its own', [Line])
    ;   true
    ).

block(In, block(Line, Column, Lines)) :-
    line_count(In, Line),
    line_position(In, Column),
    block_lines(In, Line, Lines).

block_lines(In, Start, Lines) :-
    read_line_to_string(In, Line),
    (   Line == end_of_file
    ->  refuse('the fuzzy block in line ~d does not end; write :- end_fuzzy. on a line of its own', [Start])
    ;   split_string(Line, "%", "", [Code|_]),
        split_string(Code, " \t", " \t\r", Words),
        atomic_list_concat(Words, Joined),
        Joined == ':-end_fuzzy.'
    ->  Lines = []
    ;   Lines = [Line|More],
        block_lines(In, Start, More)
    ).

later_blocks(In, Blocks) :-
    (   stream_property(In, reposition(true)),
        stream_property(In, position(Position))
    ->  call_cleanup(findall(Block, later_block(In, Block), Blocks), set_stream_position(In, Position))
    ;   Blocks = []
    ).

%   Operators that the file has yet to declare give syntax errors here.

later_block(In, Block) :-
    repeat,
    catch(read_term(In, Term, [quasi_quotations(_)]), error(syntax_error(_), _), fail),
    (   Term == end_of_file
    ->  !,
        fail
    ;   Term == (:- begin_fuzzy),
        block(In, Block)
    ).

write_blocks([], _).
write_blocks([block(Line, Column, Lines)|Blocks], Now) :-
    Gap is Line - Now,
    format('~*c~*c', [Gap, 0'\n, Column, 0'\s]),
    forall(member(Text, Lines), format('~s~n', [Text])),
    length(Lines, Count),
    Next is Line + Count,
    write_blocks(Blocks, Next).

refuse(Format, Arguments) :-
    format(atom(Message), Format, Arguments),
    throw(error(fdatalog(program, Message), _)).
