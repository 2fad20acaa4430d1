%   Comparisons and arithmetic. Calculation is in rationals, with each float
%   read as the decimal that it prints as, so 0.1 + 0.2 is 0.3.
%
%   Inputs are the leaves of an expression that come from variables or texts.
%   They are checked first, or the text `pi` would be evaluated. Where names the
%   rule, for fdl_throw/4. A missing input makes a result missing, and fails a test.

%!  fdl_compare(+Comparison, +Where) is semidet.
%
%   Compare two numbers by value, or two texts by their characters' codes.

fdl_compare(Comparison, Where) :-
    arg(1, Comparison, A),
    arg(2, Comparison, B),
    (   number(A), number(B)
    ->  call(Comparison)
    ;   ( A == '$null$' ; B == '$null$' )
    ->  fail
    ;   atom(A), atom(B)
    ->  compare(Order, A, B),
        functor(Comparison, Operator, 2),
        fdl_orders(Operator, Order),
        !
    ;   ( atom(A) -> fdl_number_hint(A, Hint) ; fdl_number_hint(B, Hint) ),
        fdl_throw(evaluation, 'cannot compare ~q with ~q~w', [A, B, Hint], Where)
    ).

fdl_number_hint(Value, Hint) :-
    (   atom(Value),
        \+ ( sub_atom(Value, 4, 1, _, -), sub_atom(Value, 7, 1, _, -) ),      % a date
        ( Value == '' ; sub_atom(Value, _, 1, _, Digit), Digit @>= '0', Digit @=< '9' )
    ->  Hint = ' (the option number([Column]) reads a column of a file as numbers)'
    ;   compound(Value), Value \= [_|_], current_arithmetic_function(Value)
    ->  Hint = ' (it is a term; use `is` to calculate it)'
    ;   Hint = ''
    ).

%!  fdl_none_missing(+Values:list) is semidet.

fdl_none_missing([]).
fdl_none_missing([Value|Values]) :-
    Value \== '$null$',
    fdl_none_missing(Values).

fdl_orders(<, <).
fdl_orders(=<, Order) :- Order \== (>).
fdl_orders(>, >).
fdl_orders(>=, Order) :- Order \== (<).

%!  fdl_holds(+Comparison, +Inputs:list, +Where) is semidet.

fdl_holds(Comparison, Inputs, Where) :-
    fdl_none_missing(Inputs),
    Comparison =.. [Operator, Left, Right],
    fdl_calculate(Left, Inputs, Where, A),
    fdl_calculate(Right, [], Where, B),
    call(Operator, A, B).

%!  fdl_is(?Number, +Expression, +Inputs:list, +Where) is semidet.

fdl_is(Number, Expression, Inputs, Where) :-
    (   fdl_none_missing(Inputs)
    ->  fdl_calculate(Expression, Inputs, Where, Exact),
        fdl_canonical(Exact, Value)
    ;   Value = '$null$'
    ),
    Number = Value.

%!  fdl_degree(+Expression, +Inputs:list, +Where, -Degree) is semidet.

fdl_degree(Expression, Inputs, Where, Degree) :-
    fdl_none_missing(Inputs),
    fdl_calculate(Expression, Inputs, Where, Exact),
    ( float(Exact) -> Value = Exact ; Value is float(Exact) ),         % float/1 refuses an infinity
    (   Value >= -1.0e-12, Value =< 1.000000000001
    ->  Value > 0.0,
        Degree is min(1.0, Value)
    ;   fdl_canonical(Value, Shown),
        fdl_throw(evaluation, '@degree gives ~w, which is outside [0, 1]', [Shown], Where)
    ).

%!  fdl_careful(+Expression, -Degree) is det.
%
%   Evaluate a user's function of degrees in rationals, so that rounding noise in the last digits of
%   a degree cannot decide a subtraction or a jump.

fdl_careful(Expression, Degree) :-
    catch(fdl_exact(Expression, noisy, Exact), error(Error, _),
          fdl_throw(evaluation, 'a function has no value for ~w: ~w', [Expression, Error], rule(0, []))),
    (   Exact < 1.0e-12,
        \+ ( Exact > 0, fdl_has_tiny(Expression) )
    ->  Degree = 0.0
    ;   Degree is min(1.0, float(Exact))
    ).

%   A result under 1.0e-12 is noise, unless an input was itself that small.

fdl_has_tiny(Expression) :-
    (   compound(Expression)
    ->  arg(_, Expression, Argument),
        fdl_has_tiny(Argument),
        !
    ;   Expression > 0,
        Expression < 1.0e-4
    ).

%!  fdl_calculate(+Expression, +Inputs:list, +Where, -Exact) is det.

fdl_calculate(Expression, Inputs, Where, Exact) :-
    fdl_numbers(Inputs, Where),
    catch(fdl_exact(Expression, stated, Exact), error(evaluation_error(Why), _),
          (   fdl_fault(Why, Fault),
              fdl_throw(evaluation, '~w ~w', [Expression, Fault], Where)
          )).

fdl_fault(zero_divisor, 'divides by zero') :- !.
fdl_fault(float_overflow, 'is too large') :- !.
fdl_fault(_, 'has no value').

%!  fdl_numbers(+Inputs:list, +Where) is det.

fdl_numbers([], _).
fdl_numbers([Input|Inputs], Where) :-
    (   number(Input)
    ->  fdl_numbers(Inputs, Where)
    ;   fdl_number_hint(Input, Hint),
        fdl_throw(evaluation, '~q is not a number~w', [Input, Hint], Where)
    ).

%!  fdl_exact(+Expression, +Floats, -Exact) is det.
%
%   Exact is a rational, unless Expression is just an infinity. Floats is `stated`
%   for numbers that the user gave, and `noisy` for degrees, whose last digits
%   may come from earlier rounding.

fdl_exact(Expression, Floats, Exact) :-
    fdl_evaluated(Expression, Floats, Value),
    (   \+ float(Value)
    ->  Exact = Value
    ;   compound(Expression), abs(Value) =:= inf
    ->  throw(error(evaluation_error(float_overflow), _))
    ;   fdl_decimal(Value, stated, Exact)
    ).

%   A Value is a float if it is infinite, or if it is inexact as most roots are.

fdl_evaluated(Expression, Floats, Value) :-
    (   integer(Expression)
    ->  Value = Expression
    ;   float(Expression)
    ->  fdl_decimal(Expression, Floats, Value)
    ;   (   Expression =.. [Operator, Left, Right]
        ->  fdl_evaluated(Left, Floats, A),
            fdl_evaluated(Right, Floats, B),
            fdl_operation(Operator, A, B, Result)
        ;   Expression =.. [Operator, Argument],
            fdl_evaluated(Argument, Floats, A),
            fdl_operation(Operator, A, Result)
        ),
        (   float(Result)
        ->  fdl_without_noise(Result, Value)
        ;   abs(Result) > 1.0e308
        ->  throw(error(evaluation_error(float_overflow), _))
        ;   Value = Result
        )
    ).

%   An inexact result within rounding noise of a decimal of 12 digits is that
%   decimal, so sqrt(6.2001) is 2.49 and log(1000)/log(10) is 3.

fdl_without_noise(Float, Value) :-
    (   Float =:= 0
    ->  Value = 0
    ;   abs(Float) < 1.0e15,
        Scale is 10^max(0, 11 - floor(log10(abs(Float)))),
        Short is round(rational(Float)*Scale) rdiv Scale,
        abs(Short - Float) =< abs(Float)*1.0e-15
    ->  Value = Short
    ;   Value = Float
    ).

%   Exact is the rational that Float stands for. That is the decimal of up to 15 digits that gives
%   this float, if there is one. Otherwise a noisy float is rounded to 15 digits, and any other is
%   taken for the simplest fraction that gives it.

fdl_decimal(Float, Floats, Exact) :-
    (   Float =:= 0
    ->  Exact = 0
    ;   abs(Float) =:= inf
    ->  Exact = Float
    ;   Places is max(0, 14 - floor(log10(abs(Float)))),
        Scale is 10^Places,
        (   Places > 22                                 % Scale is then no float
        ->  Digits is round(rational(Float)*Scale),
            float(Digits rdiv Scale) =:= Float
        ;   Digits is round(Float*Scale),
            ( Digits/float(Scale) =:= Float ; Floats == noisy, abs(Float) > 1.0e-7 )
        )
    ->  Exact is Digits rdiv Scale
    ;   Exact is rationalize(Float)
    ).

%   Rounding can take a sine or a cosine a little beyond 1, as in the distance
%   from a place to itself.

fdl_operation(Operator, A, Value) :-
    (   ( Operator == asin ; Operator == acos ), abs(A) > 1, abs(A) =< 1.00000000000001
    ->  Call =.. [Operator, sign(A)]
    ;   Call =.. [Operator, A]
    ),
    Value is Call.

fdl_operation(+, A, B, Value) :- Value is A + B.
fdl_operation(-, A, B, Value) :- Value is A - B.
fdl_operation(*, A, B, Value) :- Value is A*B.
fdl_operation(/, A, B, Value) :- fdl_quotient(A, B, Value).
fdl_operation(//, A, B, Value) :- fdl_quotient(A, B, Quotient), Value is floor(Quotient).
fdl_operation(mod, A, B, Value) :- fdl_quotient(A, B, Quotient), Value is A - B*floor(Quotient).
fdl_operation(min, A, B, Value) :- Value is min(A, B).
fdl_operation(max, A, B, Value) :- Value is max(A, B).
fdl_operation(atan2, A, B, Value) :- ( A =:= 0, B =:= 0 -> Value = 0 ; Value is atan2(A, B) ).
fdl_operation(**, A, B, Value) :-
    (   rational(A), integer(B), abs(B) =< 1024
    ->  ( B >= 0 -> Value is A^B ; Value is 1 rdiv A^(-B) )
    ;   Value is float(A)**float(B)
    ).

fdl_quotient(A, B, Value) :-
    (   rational(A), rational(B)
    ->  Value is A rdiv B
    ;   Float is float(A/B),
        fdl_without_noise(Float, Value)
    ).
