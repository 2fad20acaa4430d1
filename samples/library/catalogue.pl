:- module(catalogue,
          [ book/2,                     % ?Title, ?Subject
            borrowed/2,                 % ?Reader, ?Title
            available/1,                % ?Title
            lend/2,                     % +Reader, +Title
            give_back/1                 % +Title
          ]).

/** <module> A lending library

An ordinary application. It knows nothing of degrees; advice.pl adds those for
Prolog, and suggest.fdl for Python and the command line.
*/

:- dynamic
    borrowed/2,
    on_loan/1.

book('Tides and Moons', astronomy).
book('A Year of Stars', astronomy).
book('Small Forces', physics).
book('Bread at Home', cooking).
book('Reading Rocks', geology).

borrowed(ann, 'Tides and Moons').
borrowed(bob, 'Bread at Home').

available(Title) :-
    book(Title, _),
    \+ on_loan(Title).

lend(Reader, Title) :-
    available(Title),
    assertz(on_loan(Title)),
    assertz(borrowed(Reader, Title)).

give_back(Title) :-
    retractall(on_loan(Title)).
