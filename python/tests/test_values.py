import copy
import math
import pickle
import random
from collections import Counter

import pytest

from tetralog import Bag, CompactList, Compound, Engine, List, Set, String, Variable

TAIL = Variable("T")

# A value, and the text of the same term.
EXACT = [
    (-7, "-7"),
    (2**63, "9223372036854775808"),
    (-(2**63) - 1, "-9223372036854775809"),
    (2.5, "2.5"),
    ("O'Neil, halt", "'O''Neil, halt'"),
    ("", "''"),
    ("Ünï\0😀", "'Ünï\\0\\😀'"),
    (String("a b"), '"a b"'),
    ([], "[]"),
    ([1, [2, "x"]], "[1,[2,x]]"),
    (set(), "{}"),
    ({1, "a"}, "{a,1}"),
    (Counter(), "bag{}"),
    (Counter(a=2, b=1), "bag{a,b,a}"),
    (("a", 1), "a-1"),
    ((("a", 1), [2]), "a-1-[2]"),
    ({("a", 1), ("a", 2)}, "{a-1,a-2}"),
    ({frozenset({1}), frozenset()}, "{{},{1}}"),
    ({List([1, 2]), Bag("aa"), ("k", List())}, "{[1,2],bag{a,a},k-[]}"),
    (Counter({frozenset({1}): 2, 1.5: 2}), "bag{{1},1.5,{1},1.5}"),
    (Compound("f", [1], {2}), "f([1],{2})"),
    ({Compound("f", List([1]))}, "{f([1])}"),
    (Compound("-", 1), "-(1)"),
    (CompactList("aba"), "clist[a,a,b,a]"),
    (CompactList(), "clist[]"),
    (List([1], TAIL), "[1|T]"),
    (Set([1], TAIL), "{1|T}"),
    (Bag([1, 1], TAIL), "bag{1,1|T}"),
    (CompactList([1], TAIL), "clist[1|T]"),
]


@pytest.mark.parametrize(("value", "text"), EXACT, ids=[text for _, text in EXACT])
def test_a_value_is_its_term_both_ways(engine, value, text):
    assert engine.run(f"X == ({text})", X=value)
    found = engine.first(f"X = ({text})")["X"]
    assert found == value
    assert type(found) is type(value)
    assert pickle.loads(pickle.dumps(found)) == copy.deepcopy(found) == value


class Index:
    def __index__(self):
        return 12


@pytest.mark.parametrize(
    ("value", "back"),
    [
        (frozenset({1}), {1}),
        ({"a": 1, "b": [2]}, {("a", 1), ("b", List([2]))}),
        ({}, set()),
        (True, "true"),
        ([False], ["false"]),
        (Counter(a=0, b=1), Counter(b=1)),
        (List([1]), [1]),
        (Set([1], {2}), {1, 2}),
        (Compound("a"), "a"),
        ("[]", []),
        (Index(), 12),
    ],
)
def test_other_ways_to_write_a_term(engine, value, back):
    found = engine.first("X = Y", Y=value)["X"]
    assert (found, type(found)) == (back, type(back))


def test_a_dict_is_a_function(engine):
    answer = engine.first("pfun(F), apply(F, b, Y), inv(F, G)", F={"a": 1, "b": 2})
    assert (answer["Y"], dict(answer["G"])) == (2, {1: "a", 2: "b"})


def test_a_pair_is_a_list_of_two_in_the_dialect_of_setlog():
    engine = Engine(dialect="setlog")
    answer = engine.first("inv(F, G) & P in F", F={"a": 1})
    assert answer == {"G": {(1, "a")}, "P": ["a", 1]}
    assert engine.first("X = Y", Y={List([1, 2, 3])}) == {"X": {List([1, 2, 3])}}


@pytest.mark.parametrize("sign", [1, -1])
def test_integers_pass_pythons_limit_on_digits(engine, sign):
    number = sign * 7**30_000
    assert engine.first("Y is X * 7", X=number)["Y"] == number * 7
    for edge in [2**bits + step for bits in (59, 63, 64, 71, 72, 128) for step in (-1, 0)]:
        assert engine.first("Y is X + 0", X=sign * edge)["Y"] == sign * edge


def test_floats_that_are_not_finite(engine):
    infinite, undefined = engine.first("X = Y", Y=[-math.inf, math.nan])["X"]
    assert infinite == -math.inf
    assert math.isnan(undefined)


@pytest.mark.parametrize(
    "text",
    [
        "{1,1.0}",
        "{0.0,-0.0}",
        "{f(1),f(1.0)}",
        "{{1},{1.0}}",
        "{{1,1.0},{1}}",
        "bag{1,1.0}",
        "bag{0.0,-0.0}",
    ],
)
def test_no_element_is_lost_to_pythons_equality(engine, text):
    found = engine.first(f"X = {text}")["X"]
    assert len(list(found)) == 2
    assert engine.run(f"X == {text}", X=found)


def random_text(rng, depth):
    if depth == 0 or rng.random() < 0.2:
        return rng.choice(["0", "1", "1.0", "0.0", "-0.0", "a", '"a"', "V", "99999999999999999999"])
    parts = ",".join(random_text(rng, depth - 1) for _ in range(rng.randint(1, 3)))
    shapes = ["[%s]", "{%s}", "bag{%s}", "clist[%s]", "f(%s)", "-(%s)", "[%s|L]", "{%s|S}"]
    return rng.choice(shapes) % parts


def test_random_terms_come_back_the_same(engine):
    rng = random.Random(1)
    for _ in range(1000):
        text = random_text(rng, 4)
        value = pickle.loads(pickle.dumps(engine.first(f"X = {text}")))["X"]
        assert engine.run(f"X == {text}", X=value), text


@pytest.mark.parametrize("wrap", ["[T]", "f(T)", "T-a", "{T}", "bag{T}"])
@pytest.mark.parametrize("outside", ["_T", "{_T}"])
def test_depth_is_no_limit(engine, wrap, outside):
    engine.load_text(f"deep(0, T, T) :- !. deep(N, T, U) :- M is N - 1, deep(M, {wrap}, U).")
    value = engine.first(f"deep(100000, a, _T), X = {outside}")["X"]
    assert engine.run(f"deep(100000, a, _T), X == {outside}", X=value)


def test_a_shared_value_is_converted_once(engine):
    value = []
    for _ in range(200):
        value = [value, value]
    assert engine.run("X = [Y,Z], Y == Z", X=value)


def cyclic():
    value = [1]
    value.append({"k": value})
    return value


@pytest.mark.parametrize(
    ("value", "error", "words"),
    [
        ([None], TypeError, "NoneType"),
        (b"ab", TypeError, "bytes"),
        ((1, 2, 3), TypeError, "a tuple of 3"),
        (cyclic(), ValueError, "contains itself"),
        (Counter(a=-1), ValueError, "-1 times"),
        (Counter(a=0.5), ValueError, "0.5 times"),
        (Counter(a=10**30), MemoryError, "memory limit"),
        ([Counter({n: 10**8}) for n in range(1000)], MemoryError, "memory limit"),
        ("\ud800", UnicodeEncodeError, "surrogate"),
        (Compound(1, 2), TypeError, "int"),
        (Variable("_"), ValueError, "needs a name"),
    ],
    ids=range(11),
)
def test_what_is_no_term_is_refused(value, error, words):
    with pytest.raises(error, match=words):
        Engine(memory_limit=1 << 20).run("X = X", X=value)


def test_the_small_classes_follow_their_laws():
    assert Set("ab", TAIL) == Set("baa", TAIL) != Set("ab")
    assert Bag("aab") == Bag("aba") != Bag("ab")
    assert CompactList("aab") == CompactList("abb") != CompactList("aba")
    assert len({List("ab"), List("ab"), List("ba"), Bag("ab"), Bag("ba")}) == 3
    assert String("a") != "a"
    assert str(Compound("f", "A b", Set([1], TAIL))) == "f('A b',{1|T})"
    assert repr(Compound("f", Set([1], TAIL))) == "Compound('f', Set([1], tail=Variable('T')))"
    with pytest.raises(TypeError, match="tail"):
        list(Set([1], TAIL))
    with pytest.raises(AttributeError):
        List().tail = 1
