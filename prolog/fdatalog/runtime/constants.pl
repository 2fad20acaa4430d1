%   Terms from Prolog code, in the one form that facts have.

%!  fdl_constants(+Terms:list, -Constants:list) is det.
%
%   Strings become atoms, and numbers canonical. Variables stay.

fdl_constants([], []).
fdl_constants([Term|Terms], [Constant|Constants]) :-
    (   compound(Term),
        compound_name_arguments(Term, Name, Arguments)
    ->  (   Arguments == []
        ->  Constant = Name
        ;   fdl_constants(Arguments, Inner),
            compound_name_arguments(Constant, Name, Inner)
        )
    ;   string(Term)
    ->  atom_string(Constant, Term)
    ;   number(Term)
    ->  fdl_canonical(Term, Constant)
    ;   Constant = Term
    ),
    fdl_constants(Terms, Constants).

%!  fdl_canonical(+Number, -Constant) is det.
%
%   1 and 1.0 are one constant, but two keys in a table: whole numbers are integers.

fdl_canonical(Number, Constant) :-
    (   integer(Number)
    ->  Constant = Number
    ;   float(Number), abs(Number) =:= inf
    ->  Constant = Number
    ;   Float is float(Number),
        (   Float =:= float_integer_part(Float)
        ->  Constant is integer(Float)
        ;   Constant = Float
        )
    ).
