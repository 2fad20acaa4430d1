:- module(fdl_encoding,
          [ decoded/3,                  % +Encoded, +Values, -Terms
            encode_all/2                % +Terms, -Values
          ]).

/** <module> Terms as plain data, for the Python bridge

janus would refuse most compounds, and run `eval/1` as Python. So a compound, or
the empty list, crosses as a list of tokens in prefix order, with `[Name, Arity]`
for each functor. A dict crosses as '_{}'(Tag, Key, Value, ...), sorted by key.
*/

:- set_module(base(system)).
:- set_prolog_flag(optimise, true).

%!  decoded(+Encoded, +Values:list, -Terms:list) is det.
%
%   Encoded is 0 if Values are known to be terms already, and else 1.

decoded(0, Values, Values).
decoded(1, Values, Terms) :-
    decode_all(Values, Terms).

decode_all([], []).
decode_all([Value|Values], [Term|Terms]) :-
    (   Value = [_|_]
    ->  decode(Value, [], Term)
    ;   Term = Value
    ),
    decode_all(Values, Terms).

decode([Token|Tokens], Rest, Term) :-
    (   Token = [Name, Arity]
    ->  length(Arguments, Arity),
        decode_arguments(Arguments, Tokens, Rest),
        (   Name == '_{}',
            Arguments = [Tag|Items],
            atom(Tag),
            pairs(Pairs, Items),
            catch(dict_pairs(Term, Tag, Pairs), error(_, _), fail)
        ->  true
        ;   compound_name_arguments(Term, Name, Arguments)
        )
    ;   Term = Token,
        Rest = Tokens
    ).

decode_arguments([], Rest, Rest).
decode_arguments([Argument|Arguments], Tokens, Rest) :-
    decode(Tokens, Tokens1, Argument),
    decode_arguments(Arguments, Tokens1, Rest).

pairs([], []).
pairs([Key-Value|Pairs], [Key, Value|Items]) :-
    pairs(Pairs, Items).

%!  encode_all(+Terms:list, -Values:list) is det.

encode_all([], []).
encode_all([Term|Terms], [Value|Values]) :-
    (   ( compound(Term) ; Term == [] )
    ->  encode([Term], Value)
    ;   Value = Term
    ),
    encode_all(Terms, Values).

encode([], []).
encode([Term|Terms], [Token|Tokens]) :-
    (   compound(Term)
    ->  (   is_dict(Term)
        ->  dict_pairs(Term, Tag, Pairs),
            pairs(Pairs, Items),
            Name = '_{}',
            Arguments = [Tag|Items]
        ;   compound_name_arguments(Term, Name, Arguments)
        ),
        length(Arguments, Arity),
        Token = [Name, Arity],
        in_front(Arguments, Terms, Rest)
    ;   Token = Term,
        Rest = Terms
    ),
    encode(Rest, Tokens).

in_front([], Tail, Tail).
in_front([X|Xs], Tail, [X|Ys]) :- in_front(Xs, Tail, Ys).
