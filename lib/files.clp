% Taking file names apart and putting them together. Folders are divided by `/`, and no file need
% exist.

:- module(files,
    [file_base_name/2, file_directory_name/2, file_name_extension/3, directory_file_path/3]).

%! file_base_name(+Path, -Name) is det.
%! file_directory_name(+Path, -Folder) is det.
%  Name is the last part of Path, and Folder is what comes before it, or `.` if nothing does.
%  Slashes at the end of Path are ignored.
%
%  ?- file_base_name('src/a.pl', Name), file_directory_name('src/a.pl', Folder).
%  Name = 'a.pl', Folder = src.
file_base_name(Path, Name) :-
    split_path(Path, _, Found),
    same_text(Name, Found).

file_directory_name(Path, Folder) :-
    split_path(Path, Found, _),
    same_text(Folder, Found).

split_path(Path, Folder, Name) :-
    atom_chars(Path, Chars),
    reverse(Chars, Backwards),
    without_slashes(Backwards, Trimmed),
    (   append(Last, [/|Before], Trimmed)
    ->  without_slashes(Before, Parent),
        ( Parent == [] -> Folder = (/) ; reversed_atom(Parent, Folder) )
    ;   Last = Trimmed,
        ( Chars = [/|_] -> Folder = (/) ; Folder = '.' )
    ),
    ( Last == [], Chars \== [] -> Name = (/) ; reversed_atom(Last, Name) ).

without_slashes(Chars, Rest) :-
    ( Chars = [/|Others] -> without_slashes(Others, Rest) ; Rest = Chars ).

reversed_atom(Backwards, Atom) :-
    reverse(Backwards, Chars),
    atom_chars(Atom, Chars).

% A result is an atom, unless it is given as other text.
same_text(Result, Text) :-
    atom_concat(Text, '', Result).

%! file_name_extension(?Base, ?Extension, ?Path) is semidet.
%  Path is Base with this extension, which follows the last dot of its last part and is `''` if
%  there is none. Either Path or both the others must be given. A Base that has the extension
%  already does not get it again.
%
%  ?- file_name_extension(Base, Extension, 'a.tar.gz'), file_name_extension(b, pl, Path).
%  Base = 'a.tar', Extension = gz, Path = 'b.pl'.
file_name_extension(Base, Extension, Path) :-
    (   nonvar(Base), nonvar(Extension)
    ->  without_dot(Extension, Bare),
        (   ( Bare == '' ; split_extension(Base, _, Bare) )
        ->  same_text(Path, Base)
        ;   atomic_list_concat([Base,'.',Bare], Path)
        )
    ;   split_extension(Path, Stem, Found),
        ( var(Extension) -> Extension = Found ; without_dot(Extension, Found) ),
        same_text(Base, Stem)
    ).

without_dot(Extension, Bare) :-
    ( atom_concat('.', Rest, Extension) -> Bare = Rest ; same_text(Bare, Extension) ).

split_extension(Path, Stem, Extension) :-
    atom_chars(Path, Chars),
    reverse(Chars, Backwards),
    (   once(append(Last, ['.'|Before], Backwards)),
        \+ memberchk(/, Last)
    ->  reversed_atom(Before, Stem),
        reversed_atom(Last, Extension)
    ;   atom_chars(Stem, Chars),
        Extension = ''
    ).

%! directory_file_path(?Folder, ?File, ?Path) is semidet.
%  Path names File as seen from Folder, so it is File itself if that starts with `/` or Folder is
%  `.`. Either Path or both the others must be given.
%
%  ?- directory_file_path(src, 'a.pl', Path).
%  Path = 'src/a.pl'.
directory_file_path(Folder, File, Path) :-
    (   nonvar(Folder), nonvar(File)
    ->  (   ( sub_atom(File, 0, _, _, /) ; same_text(Folder, '.') )
        ->  same_text(Path, File)
        ;   with_slash(Folder, Prefix),
            atom_concat(Prefix, File, Path)
        )
    ;   nonvar(Folder)
    ->  with_slash(Folder, Prefix),
        atom_concat(Prefix, File, Path)
    ;   split_path(Path, Folder, Name),
        same_text(File, Name)
    ).

with_slash(Folder, Prefix) :-
    ( sub_atom(Folder, _, _, 0, /) -> Prefix = Folder ; atom_concat(Folder, /, Prefix) ).
