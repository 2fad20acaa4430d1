:- module(fdl_cache,
          [ compiled/4,                 % +Source, +Flags, -Compiled, -If
            source_changed/1            % +Source
          ]).
:- use_module(library(apply)).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(process)).
:- use_module(library(readutil)).

/** <module> Run the compiler, unless its result is at hand

A *source* is file(Program) for a `.fdl` file, or inline(File, Text) for the
rules in a Prolog file. Its module is kept in `__fdlcache__` beside that file,
with a *record*: a hash of the source, the flags and this library, and one of each
file that the compiler read or wrote. Contents are compared, not times, and paths
are relative, so an application can be moved with its cache.
*/

:- dynamic spare_folder/2.              % a Folder that cannot be written, its Temporary cache

%!  compiled(+Source, +Flags:list, -Compiled, -If) is det.
%
%   The file Compiled is up to date. Flags are the compiler's, and start with the
%   module's. If is the if/1 option with which to load it.

compiled(Source, Flags, Compiled, If) :-
    with_mutex(fdl_load, up_to_date(Source, Flags, Compiled, If)).

up_to_date(Source, Flags, Compiled, If) :-
    arg(1, Source, File),
    file_directory_name(File, Folder),
    directory_file_path(Folder, '__fdlcache__', Beside),
    key(Source, Flags, Key),
    (   ( Cache = Beside ; spare_folder(Folder, Cache) ),
        cache_files(Cache, Flags, Compiled, Record),
        is_current(Record, Key, Folder, Compiled)
    ->  If = changed
    ;   writable_cache(Folder, Beside, Cache),
        cache_files(Cache, Flags, Compiled, Record),
        compile(Source, Flags, Compiled, Names),
        maplist(directory_file_path(Folder), Names, Read),
        maplist(content_hash, [Compiled|Read], Hashes),
        setup_call_cleanup(open(Record, write, Out, [encoding(utf8)]),
                           format(Out, '~k.~n', [made(Key, Names, Hashes)]),
                           close(Out)),
        If = true
    ).

cache_files(Cache, ['--module', Module|_], Compiled, Record) :-
    format(atom(Compiled), '~w/~w.pl', [Cache, Module]),
    file_name_extension(Compiled, sources, Record).

is_current(Record, Key, Folder, Compiled) :-
    catch(( read_file_to_terms(Record, [made(Key, Names, Hashes)], [encoding(utf8)]),
            maplist(directory_file_path(Folder), Names, Read),
            maplist(content_hash, [Compiled|Read], Hashes)
          ),
          error(_, _),
          fail).

writable_cache(Folder, Beside, Cache) :-
    (   catch(make_directory_path(Beside), error(_, _), fail),
        access_file(Beside, write)
    ->  Cache = Beside
    ;   spare_folder(Folder, Cache)
    ->  true
    ;   tmp_file(fdatalog, Cache),
        make_directory(Cache),
        at_halt(delete_directory_and_contents(Cache)),
        assertz(spare_folder(Folder, Cache))
    ).

%   This library's own files stand for the compiler's version.

key(Source, Flags, Key) :-
    Source =.. [_, File|Text],
    file_base_name(File, Base),
    own_folder(Folder),
    findall(Own, directory_member(Folder, Own, [extensions([pl]), recursive(true)]), Found),
    sort(Found, Sorted),
    maplist(content_hash, Sorted, Hashes),
    variant_sha1([Base, Text, Flags|Hashes], Key).

own_folder(Folder) :-
    module_property(fdl_cache, file(File)),
    file_directory_name(File, Folder).

content_hash(File, Hash) :-
    read_file_to_string(File, Bytes, [encoding(octet)]),
    variant_sha1(Bytes, Hash).

%!  source_changed(+Source) is semidet.
%
%   Source is inline, and make/0 is about to load its file again.

source_changed(inline(File, _)) :-
    source_file_property(File, modified(Loaded)),
    \+ catch(time_file(File, Loaded), error(_, _), fail).

%   Names are the files that were read, relative to the source's folder.

compile(Source, Flags, Compiled, Names) :-
    arg(1, Source, File),
    compiler(File, Compiler),
    ( Source = inline(File, Text) -> More = ['--inline'|Flags] ; Source = file(File), Text = "", More = Flags ),
    setup_call_cleanup(
        process_create(Compiler,
                       [compile, file(File), '-o', file(Compiled), '--runtime', library, '--report-to-prolog'|More],
                       [stdin(pipe(In, [encoding(utf8)])), stdout(pipe(Out, [encoding(utf8)])), process(Process)]),
        ( catch(( write(In, Text), close(In) ), error(io_error(_, _), _), close(In, [force(true)])),
          read_terms(Out, Report)
        ),
        ( close(Out), process_wait(Process, Status) )),
    forall(member(diagnostic(Severity, Code, Where, Line, Column, Says), Report),
           print_message(Severity, fdatalog(diagnostic(Code, Where, Line, Column, Says)))),
    (   Status == exit(0)
    ->  findall(Name, member(source(Name), Report), Names)
    ;   format(atom(Message), '~w did not compile', [File]),
        throw(error(fdatalog(program, Message), _))
    ).

read_terms(In, Terms) :-
    read_term(In, Term, []),
    (   Term == end_of_file
    ->  Terms = []
    ;   Terms = [Term|Rest],
        read_terms(In, Rest)
    ).

compiler(File, Compiler) :-
    own_folder(Folder),
    absolute_file_name('../..', Pack, [relative_to(Folder)]),
    (   (   getenv('FDATALOG', Spec)
        ->  true
        ;   member(Environment, ['.compiler', '.venv']),
            member(Programs, [bin, 'Scripts']),
            atomic_list_concat([Pack, Environment, Programs, fdatalog], /, Spec)
        ;   Spec = path(fdatalog)
        ),
        absolute_file_name(Spec, Compiler,
                           [extensions(['', exe]), access(execute), file_errors(fail)])
    ->  true
    ;   format(atom(Message),
               '~w has no cache that is up to date, and the fdatalog compiler was not found. Run "make install" in ~w, or set FDATALOG to its path.',
               [File, Pack]),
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
