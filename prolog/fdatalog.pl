:- module(fdatalog,
          [ fdl_load/1,                 % :File
            fdl_load/2                  % :File, +Options
          ]).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(option)).
:- use_module(library(process)).
:- use_module(library(readutil)).

/** <module> Load fuzzy Datalog programs

Runs the fdatalog compiler on a `.fdl` file, and loads the module that it
writes. That module is kept in `__fdlcache__` beside the file, and is made
again only when the program, its includes or its data have changed.

    :- use_module(library(fdatalog)).
    :- fdl_load('trust.fdl').

    ?- trusts(ann, Who, Degree).

The compiler is the program that the environment variable `FDATALOG` names;
else the one in this pack's `.venv`; else `fdatalog` on the path.
*/

:- meta_predicate
    fdl_load(:),
    fdl_load(:, +).

:- dynamic
    loaded/3,                           % Program, Flags, Compiled
    spare_folder/2.                     % Folder, Temporary

%!  fdl_load(:File) is det.
%!  fdl_load(:File, +Options) is det.
%
%   Load File as a module of the same base name, and import its predicates.
%   The compiler's diagnostics go through print_message/2, as
%   fdatalog(diagnostic(Code, File, Line, Column, Text)). make/0 keeps the
%   module up to date. Options:
%
%     - prefix(+Atom)
%       Put Atom before the name of each export.
%     - module(+Atom)
%       Name the module. By default it has File's base name, with `fdl_` in
%       front if a library or another module has that.
%     - imports(+List)
%       Import only these, as use_module/2 does.
%
%   @error fdatalog(program, Message) if the program has errors.

fdl_load(File) :-
    fdl_load(File, []).

fdl_load(Into:Spec, Options) :-
    must_be(list, Options),
    absolute_file_name(Spec, Program, [extensions([fdl, '']), access(read)]),
    file_base_name(Program, Base),
    file_name_extension(Stem, _, Base),
    (   option(module(Module), Options)
    ->  Wanted = Module
    ;   Wanted = Stem,
        free_name(Stem, Program, Module)
    ),
    option(prefix(Prefix), Options, ''),
    option(imports(Imports), Options, all),
    maplist(must_be(atom), [Module, Prefix]),
    Flags = ['--module', Module, '--prefix', Prefix],
    cache_file(Program, Module, Compiled),
    with_mutex(fdl_load, bring_up_to_date(Program, Flags, Compiled, If)),
    load_files(Into:Compiled, [if(If), must_be_module(true), imports(Imports)]),
    retractall(loaded(_, _, Compiled)),
    assertz(loaded(Program, Flags, Compiled)),
    forall(Wanted \== Module, answer_under(Wanted, Module)).

%   Prolog has one name space for modules. A program named after a library, or
%   after a module that is loaded, would keep that one out.

free_name(Stem, Program, Module) :-
    (   loaded(Program, ['--module', Module|_], _),
        ( Module == Stem ; atom_concat(fdl_, Stem, Module) )
    ->  true
    ;   (   module_property(Stem, file(File)),
            \+ sub_atom(File, _, _, _, '/__fdlcache__/')
        ;   memberchk(Stem, [user, system, prolog])
        ;   is_library(Stem)
        )
    ->  atom_concat(fdl_, Stem, Module)
    ;   Module = Stem
    ).

is_library(Name) :-
    absolute_file_name(library(.), Library, [file_type(directory), solutions(all), file_errors(fail)]),
    (   Folder = Library
    ;   catch(directory_member(Library, Folder, [file_type(directory)]), error(_, _), fail)
    ),
    format(atom(File), '~w/~w.pl', [Folder, Name]),
    exists_file(File),
    !.

%   So that pairs:fdl_add/1 works though the module is fdl_pairs.

answer_under(Name, Module) :-
    forall(( Name \== system,
             member(Functor/Arity, [ fdl_query/2, fdl_query/3, fdl_add/1, fdl_add/2, fdl_remove/1,
                                     fdl_explain/1, fdl_explain/2, fdl_refresh/0 ]),
             functor(Head, Functor, Arity),
             \+ clause(Name:Head, _)
           ),
           assertz((Name:Head :- Module:Head))).

:- multifile prolog:make_hook/2.

prolog:make_hook(before, _) :-
    forall(loaded(Program, Flags, Compiled),
           catch(( bring_up_to_date(Program, Flags, Compiled, If),
                   load_files(Compiled, [if(If), imports([]), register(false)])
                 ),
                 error(Formal, Context),
                 print_message(error, error(Formal, Context)))),
    fail.

cache_file(Program, Module, Compiled) :-
    file_directory_name(Program, Folder),
    directory_file_path(Folder, '__fdlcache__', Beside),
    (   catch(make_directory_path(Beside), error(_, _), fail),
        access_file(Beside, write)
    ->  Cache = Beside
    ;   spare_folder(Folder, Cache)
    ->  true
    ;   tmp_file(fdatalog, Cache),
        make_directory(Cache),
        at_halt(delete_directory_and_contents(Cache)),
        assertz(spare_folder(Folder, Cache))
    ),
    format(atom(Compiled), '~w/~w.pl', [Cache, Module]).

%   Contents are compared, not times: two edits can fall within one tick. This
%   library's own files stand for the compiler's version.

bring_up_to_date(Program, Flags, Compiled, If) :-
    file_name_extension(Compiled, sources, Record),
    (   catch(read_file_to_terms(Record, [made(Program, Flags, Files, Hashes)], [encoding(utf8)]), error(_, _), fail),
        own_files(Own),
        append(Own, _, Files),
        catch(maplist(content_hash, Files, Hashes), error(_, _), fail)
    ->  If = changed
    ;   compile(Program, Flags, Compiled, Sources),
        own_files(Own),
        append(Own, [Compiled|Sources], Files),
        maplist(content_hash, Files, Hashes),
        setup_call_cleanup(open(Record, write, Out, [encoding(utf8)]),
                           format(Out, '~k.~n', [made(Program, Flags, Files, Hashes)]),
                           close(Out)),
        If = true
    ).

own_files([Library|Parts]) :-
    module_property(fdatalog, file(Library)),
    absolute_file_name('fdatalog/runtime', Folder, [relative_to(Library)]),
    findall(Part, directory_member(Folder, Part, [extensions([pl])]), Found),
    sort(Found, Parts).

content_hash(File, Hash) :-
    read_file_to_string(File, Bytes, [encoding(octet)]),
    variant_sha1(Bytes, Hash).

compile(Program, Flags, Compiled, Sources) :-
    compiler(Compiler),
    setup_call_cleanup(
        process_create(Compiler, [compile, file(Program), '-o', file(Compiled), '--report-to-prolog'|Flags],
                       [stdin(null), stdout(pipe(Out, [encoding(utf8)])), process(Process)]),
        read_terms(Out, Report),
        ( close(Out), process_wait(Process, Status) )),
    forall(member(diagnostic(Severity, Code, File, Line, Column, Text), Report),
           print_message(Severity, fdatalog(diagnostic(Code, File, Line, Column, Text)))),
    (   Status == exit(0)
    ->  findall(Source, member(source(Source), Report), Sources)
    ;   format(atom(Message), '~w did not compile', [Program]),
        throw(error(fdatalog(program, Message), _))
    ).

read_terms(In, Terms) :-
    read_term(In, Term, []),
    (   Term == end_of_file
    ->  Terms = []
    ;   Terms = [Term|Rest],
        read_terms(In, Rest)
    ).

compiler(Compiler) :-
    module_property(fdatalog, file(Library)),
    (   (   getenv('FDATALOG', Spec)
        ->  true
        ;   Spec = '../.venv/bin/fdatalog'
        ;   Spec = '../.venv/Scripts/fdatalog'
        ;   Spec = path(fdatalog)
        ),
        absolute_file_name(Spec, Compiler,
                           [relative_to(Library), extensions(['', exe]), access(execute), file_errors(fail)])
    ->  true
    ;   absolute_file_name('..', Pack, [relative_to(Library)]),
        format(atom(Message), 'The fdatalog compiler was not found. Run "make setup" in ~w, or set FDATALOG.', [Pack]),
        throw(error(fdatalog(compiler, Message), _))
    ).

:- multifile
    prolog:message//1,
    prolog:error_message//1.

prolog:message(fdatalog(diagnostic(_, _, _, _, Text))) -->
    { split_string(Text, "\n", "", [First|Lines]) },
    ['~w'-[First]],
    more_lines(Lines).

prolog:error_message(fdatalog(_, Message)) -->
    ['~w'-[Message]].

more_lines([]) --> [].
more_lines([Line|Lines]) --> [nl, '~w'-[Line]], more_lines(Lines).
