:- module(advice,
          [ suggest/3,                  % ?Reader, ?Title, ?Degree
            recommend/2,                % +Reader, -Title
            interested/3                % +Reader, +Subject, +Degree
          ]).
:- use_module(library(fdatalog)).
:- use_module(catalogue).

:- begin_fuzzy.
:- prolog(book/2).
:- prolog(borrowed/2).
:- prolog(available/1).
:- similarity(explicit).

astronomy ~ physics = 0.8.
astronomy ~ geology = 0.4.

enjoys(Reader, Subject) :- borrowed(Reader, Title), book(Title, Read), Read ~ Subject.
suggest(Reader, Title) :- enjoys(Reader, Subject), book(Title, Subject),
                          available(Title), not borrowed(Reader, Title).
:- end_fuzzy.

%!  recommend(+Reader, -Title) is semidet.

recommend(Reader, Title) :-
    once(suggest(Reader, Title, _)).

%!  interested(+Reader, +Subject, +Degree) is det.

interested(Reader, Subject, Degree) :-
    fdl_add(enjoys(Reader, Subject), Degree).
