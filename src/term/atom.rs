//! Interned atoms, and those that the engine itself refers to.

use rustc_hash::FxHashMap;
use std::rc::Rc;

/// An index into one engine's atom table.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Atom(pub(super) u32);

/// Reserved atoms cannot be reached through their text, so no program can forge them.
macro_rules! atoms {
    (reserved { $($reserved:ident $label:literal)* } named { $($named:ident $text:literal)* }) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum AtomIndex { $($reserved,)* $($named,)* }
        $(pub(crate) const $reserved: Atom = Atom(AtomIndex::$reserved as u32);)*
        $(pub(crate) const $named: Atom = Atom(AtomIndex::$named as u32);)*
        const RESERVED: &[&str] = &[$($label),*];
        const NAMED: &[&str] = &[$($text),*];
    };
}

atoms! {
    reserved {
        EMPTY_BAG "bag{}"  EMPTY_CLIST "clist[]"
        SET_BLOCK "$set"  BAG_BLOCK "$bag"  TREE "$tree"  LEAF "$leaf"  COUNTER "$counter"
        ANSWER "$answer"  CONSTRAINED "$constrained"
    }
    named {
        NIL "[]"  DOT "."  CURLY "{}"
        SET_CONS "{|}"  BAG_CONS "bag{|}"  CLIST_CONS "clist[|]"
        LIST "list"  SET "set"  BAG "bag"  CLIST "clist"

        TRUE "true"  FAIL "fail"  FALSE "false"  CUT "!"
        COMMA ","  SEMICOLON ";"  BAR "|"  ARROW "->"  SOFT_ARROW "*->"  NOT "\\+"
        NECK ":-"  MATCHING_NECK "=>"  QUERY "?-"  RULE "-->"  COLON ":"  CARET "^"
        CALL "call"  ONCE "once"  PHRASE "phrase"  USER "user"  SYSTEM "system"
        TAIL "$tail"  ERASE "$erase"  FORALL "forall"
        ERROR "error"  END_OF_FILE "end_of_file"  NUMBERED_VAR "$VAR"

        EQUALS "="  IDENTICAL "=="  NOT_IDENTICAL "\\=="
        BEFORE "@<"  AFTER "@>"  NOT_AFTER "@=<"  NOT_BEFORE "@>="
        VAR "var"  NONVAR "nonvar"  ATOM "atom"  NUMBER "number"  INTEGER "integer"
        FLOAT "float"  ATOMIC "atomic"  COMPOUND "compound"  CALLABLE "callable"

        IS "is"  LESS "<"  GREATER ">"  AT_MOST "=<"  AT_LEAST ">="  SAME_VALUE "=:="
        OTHER_VALUE "=\\="
        PLUS "+"  MINUS "-"  STAR "*"  SLASH "/"  INT_DIV "//"  MOD "mod"  REM "rem"
        SHIFT_LEFT "<<"  SHIFT_RIGHT ">>"  BIT_AND "/\\"  BIT_OR "\\/"  XOR "xor"
        ARG "arg"  FUNCTOR "functor"  COMPARE "compare"  NOT_UNIFIABLE "\\="
        MIN "min"  MAX "max"  DIV "div"  ABS "abs"  BIT_NOT "\\"  MSB "msb"  LSB "lsb"
        POPCOUNT "popcount"

        MODULE "module"  LIBRARY "library"  TEXT "$text"  OP "op"  ALL "all"  EXCEPT "except"
        TERM_EXPANSION "term_expansion"  STREAM "$stream"

        IN "in"  NIN "nin"  NEQ "neq"  KERNEL "kernel"
        NEGATED "neg"  DIF "dif"  HOLD "$hold"  FORCE "$force"
        INS "ins"  EVERY "every"  SOME "some"  COMPREHENSION "comprehension"  LET "let"
        SETLOG "$setlog"  AMPERSAND "&"
        SET_TAIL "set_tail"  BAG_TAIL "bag_tail"  CLIST_TAIL "clist_tail"

        INT_EQUAL "#="  INT_UNEQUAL "#\\="  INT_LESS "#<"  INT_AT_MOST "#=<"  INT_GREATER "#>"
        INT_AT_LEAST "#>="  INT_NOT "#\\"  INT_AND "#/\\"  INT_OR "#\\/"  INT_IMPLIES "#==>"
        INT_IMPLIED "#<=="  INT_IFF "#<==>"  RANGE ".."  INF "inf"  SUP "sup"  HASH "#"  QUESTION "?"
    }
}

impl Atom {
    /// An atom outside the table, to name structures that the engine builds for itself.
    pub const fn private(number: u16) -> Atom {
        Atom(u32::MAX - number as u32)
    }

    pub fn private_number(self) -> Option<u16> {
        u16::try_from(u32::MAX - self.0).ok()
    }
}

pub(super) struct AtomTable {
    texts: Vec<Rc<str>>,
    by_text: FxHashMap<Rc<str>, Atom>,
    bytes: usize,
}

impl AtomTable {
    /// What an entry costs beyond its text.
    const OVERHEAD: usize = 72;

    pub fn new() -> Self {
        let texts = RESERVED.iter().map(|&text| text.into()).collect();
        let mut table = AtomTable { texts, by_text: FxHashMap::default(), bytes: 0 };
        for text in NAMED {
            table.intern(text);
        }
        table
    }

    pub fn find(&self, text: &str) -> Option<Atom> {
        self.by_text.get(text).copied()
    }

    pub fn intern(&mut self, text: &str) -> Atom {
        if let Some(atom) = self.find(text) {
            return atom;
        }
        let atom = Atom(self.texts.len() as u32);
        let text: Rc<str> = text.into();
        self.bytes += text.len() + Self::OVERHEAD;
        self.texts.push(text.clone());
        self.by_text.insert(text, atom);
        atom
    }

    /// The old text is then free for another atom.
    pub fn rename(&mut self, atom: Atom, text: &str) {
        let old = std::mem::replace(&mut self.texts[atom.0 as usize], text.into());
        self.by_text.remove(&old);
        self.by_text.insert(text.into(), atom);
    }

    pub fn text(&self, atom: Atom) -> &str {
        self.texts.get(atom.0 as usize).map_or("$private", |text| text)
    }

    pub fn shared_text(&self, atom: Atom) -> Rc<str> {
        self.texts.get(atom.0 as usize).map_or_else(|| self.text(atom).into(), Rc::clone)
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }
}
