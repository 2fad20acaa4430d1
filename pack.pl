name(fdatalog).
title('Fuzzy Datalog: facts and rules that hold to a degree').
version('0.1.0').
keywords([datalog, fuzzy, similarity, tabling]).
requires(prolog >= '9.0.4').
