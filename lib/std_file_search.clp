% Finding files, and their full names. In a sandbox each of these is a permission error.

:- module(std_file_search, [absolute_file_name/2, absolute_file_name/3, access_file/2]).

%! absolute_file_name(+Spec, -Path) is det.
%! absolute_file_name(+Spec, -Path, +Options) is nondet.
%  Path is the full name of Spec, with no `.` or `..` in it. Links are not followed. Spec is a name,
%  `Folder/Name`, or `Alias(Name)` if the program defines `file_search_path(Alias, Folder)`. A relative name
%  starts from the working folder, but the second form tries beside the file being loaded first. Options:
%  - relative_to(Place): starts from this folder, or from that of this file
%  - extensions(List): tries each in turn, where `''` is none
%  - file_type(Type): `prolog` and `source` try the extensions of programs, and `directory` wants a folder
%  - access(Mode): as for access_file/2. Only `file_type(directory)` then finds a folder
%  - solutions(all): gives every match
%  - file_errors(fail): fails if there is none, where otherwise that is an existence error
%
%  ?- absolute_file_name('../b/./c', Path, [relative_to('/x/a/'), extensions([txt])]).
%  Path = '/x/b/c.txt'.
absolute_file_name(Spec, Path) :- absolute_file_name(Spec, Path, [relative_to('.')]).

absolute_file_name(Spec, Path, Options) :-
    (   \+ is_list(Options), is_list(Path)
    ->  search(Spec, Path, Options)
    ;   search(Spec, Options, Path)
    ).

search(Spec, Options, Path) :-
    must_be(list, Options),
    chosen(solutions(Solutions), Options, [first,all]),
    chosen(file_errors(Errors), Options, [error,fail]),
    (   Solutions == all
    ->  findall(Each, match(Spec, Options, Each), Found),
        list_to_set(Found, Paths)
    ;   findall(Each, once(match(Spec, Options, Each)), Paths)
    ),
    ( Paths == [], Errors == error -> existence_error(source_sink, Spec) ; member(Path, Paths) ).

chosen(Option, Options, [Default|Others]) :-
    option(Option, Options, Default),
    arg(1, Option, Value),
    must_be(oneof([Default|Others]), Value).

match(Spec, Options, Path) :-
    option(file_type(Type), Options, txt),
    option(access(Access), Options, none),
    ( is_list(Access) -> Modes = Access ; Modes = [Access] ),
    extensions(Type, Options, Extensions),
    spelling(Spec, [], Name),
    '$working_directory'(Name, Working),
    start(Options, Start),
    member(Extension, Extensions),
    file_name_extension(Name, Extension, File),
    foldl(within, [Start,File], Working, Joined),
    tidied(Joined, Path),
    maplist(access_file(Path), Modes),
    ( Type == directory -> exists_directory(Path) ; Modes == [none] -> true ; \+ exists_directory(Path) ).

extensions(Type, Options, Extensions) :-
    (   option(extensions(Extensions), Options) -> must_be(list, Extensions)
    ;   ( Type == prolog ; Type == source ) -> Extensions = [pl,clp,prolog,'']
    ;   Extensions = ['']
    ).

% Followed holds the search paths that led here, so that a circle of them ends.
spelling(Spec, Followed, Name) :-
    (   compound(Spec), Spec =.. [Alias,Inner]
    ->  plain_name(Inner, File),
        current_predicate(user:file_search_path/2),
        user:file_search_path(Alias, Place),
        \+ memberchk(Alias-Place, Followed),
        spelling(Place, [Alias-Place|Followed], Folder),
        within(File, Folder, Name)
    ;   plain_name(Spec, Name)
    ).

plain_name(Spec, Name) :-
    (   nonvar(Spec), Spec = Folder/File
    ->  maplist(plain_name, [Folder,File], Parts),
        atomic_list_concat(Parts, /, Name)
    ;   must_be(text, Spec),
        text_to_string(Spec, String),
        atom_string(Name, String)
    ).

start(Options, Folder) :-
    (   option(relative_to(Place), Options)
    ->  plain_name(Place, Name),
        ( ( exists_directory(Name) ; sub_atom(Name, _, _, 0, /) ) -> Folder = Name ; file_directory_name(Name, Folder) )
    ;   ( prolog_load_context(directory, Folder) ; Folder = '.' )
    ).

within(File, Folder, Path) :- directory_file_path(Folder, File, Path).

tidied(Path, Tidy) :-
    atomic_list_concat([Root|Parts], /, Path),
    foldl(step, Parts, [], Backwards),
    reverse(Backwards, Steps),
    ( ( Steps == [] ; last(Parts, '') ) -> append(Steps, [''], Kept) ; Kept = Steps ),
    atomic_list_concat([Root|Kept], /, Tidy).

step(Part, Before, After) :-
    (   ( Part == '' ; Part == '.' ) -> After = Before
    ;   Part == '..' -> ( Before = [_|After] -> true ; After = [] )
    ;   After = [Part|Before]
    ).

%! access_file(+File, +Mode) is semidet.
%  The file or folder allows Mode: `read`, `write`, `append`, `execute` or `exist`. One that could be made
%  allows writing, and any name allows `none`.
%
%  ?- tmp_file(new, _F), access_file(_F, write), \+ access_file(_F, exist).
%  true.
access_file(File, Mode) :-
    must_be(atom, Mode),
    (   Mode == none -> '$working_directory'(File, _)
    ;   memberchk(Mode, [read,execute,exist]) -> '$may_access'(File, Mode)
    ;   \+ memberchk(Mode, [write,append]) -> domain_error(io_mode, Mode)
    ;   '$may_access'(File, exist) -> '$may_access'(File, write)
    ;   file_directory_name(File, Folder), exists_directory(Folder), '$may_access'(Folder, write)
    ).
