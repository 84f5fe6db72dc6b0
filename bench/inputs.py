"""Seeded inputs. Names, numbers and shapes are drawn anew throughout, so nothing repeats for a predictor to learn."""
import json
import random
import string
from pathlib import Path
from typing import Callable, Iterator

from languages import C_KEYWORDS, PL0

RESERVED = {*PL0.keywords, *"program else read readln write writeln print repeat until for to downto skip mod".split()}
WORDS = "the of a to and in is it for each value result count loop don't while next, first: (see above) 42 end. sum".split()


def name(rng: random.Random, shortest: int, longest: int) -> str:
    text = rng.choice(string.ascii_lowercase) + "".join(rng.choices(string.ascii_lowercase * 3 + string.digits, k=rng.randint(shortest, longest) - 1))
    return text + "_" if text in RESERVED else text


def prose(rng: random.Random, most: int) -> str:
    return " ".join(rng.choices(WORDS, k=rng.randint(2, most)))


def pl0(rng: random.Random, lengths: tuple[int, int], space: str, indent: str, comments: float) -> Iterator[str]:
    """A valid program, a procedure at a time; the caller ends it."""
    fresh = lambda count: list(dict.fromkeys(name(rng, *lengths) for _ in range(count)))
    shared, procedures = fresh(60), []
    yield f"var {', '.join(shared)};\n"

    def expression(depth: int) -> str:
        factor = lambda: f"({expression(depth + 1)})" if depth < 2 and rng.random() < 0.1 else str(rng.randrange(10 ** rng.randint(1, 4))) if rng.random() < 0.3 else rng.choice(names)
        return factor() + "".join(space + rng.choice("+-*/") + space + factor() for _ in range(rng.choice([0, 1, 1, 2, 3])))

    def statement(depth: int) -> str:
        margin, pick = indent * depth, rng.random()
        note = margin + rng.choice(["{ %s }", "{ %s }", "(* %s *)", "// %s"]) % prose(rng, 22) + "\n" if rng.random() < comments else ""
        if pick < 0.25 and depth < 4:
            head, tail = rng.choice([("if", "then"), ("while", "do")])
            return f"{note}{margin}{head} {expression(1)}{space}{rng.choice(['=', '#', '<', '<=', '>', '>='])}{space}{expression(1)} {tail}\n{compound(depth) if pick < 0.12 else statement(depth + 1)}"
        if pick < 0.33 and procedures:
            return f"{note}{margin}call {rng.choice(procedures[-30:])}"
        return note + margin + (f"!{space}" if pick < 0.38 else f"{rng.choice(names)}{space}:={space}") + expression(0)

    def compound(depth: int) -> str:
        return f"{indent * depth}begin\n" + ";\n".join(statement(depth + 1) for _ in range(rng.randint(2, 7))) + f"\n{indent * depth}end"

    while True:
        own = fresh(rng.randint(1, 6))
        names = own * 4 + rng.sample(shared, 5)
        procedures.append(f"{name(rng, *lengths)}_{len(procedures)}")
        yield f"procedure {procedures[-1]};\nvar {(',' + space).join(own)};\n{compound(0)};\n"


def json_values(rng: random.Random) -> Iterator[str]:
    keys = [name(rng, 2, 12) for _ in range(400)]

    def value(depth: int) -> object:
        pick = rng.random()
        if depth < 4 and (depth == 0 or pick < 0.2):
            count = rng.randint(1, 8)
            return [value(depth + 1) for _ in range(count)] if pick < 0.08 else {rng.choice(keys): value(depth + 1) for _ in range(count)}
        return rng.choice([rng.randrange(-99, 10 ** rng.randint(1, 7)), round(rng.uniform(-500, 500), rng.randint(1, 6)), name(rng, 1, 14), prose(rng, 8) + rng.choice(["", "", "\n", "é"]), rng.choice([True, False, None])])

    while True:
        yield json.dumps(value(0), **rng.choice([{"indent": 2}, {"separators": (",", ":")}])) + "\n"


def c_lines(rng: random.Random) -> Iterator[str]:
    names = [name(rng, 1, 12) for _ in range(3000)]
    operand = lambda: rng.choice([rng.choice(names)] * 4 + [str(rng.randrange(1000)), hex(rng.randrange(65536)), f"{rng.random():.3f}", f"{rng.choice(names)}{rng.choice(['->', '.'])}{rng.choice(names)}", f"{rng.choice(names)}[{rng.choice(names)}]", "'\\n'"])
    expression = lambda: operand() + "".join(f" {rng.choice('+ - * / & | && || << == != < >='.split())} {operand()}" for _ in range(rng.randint(0, 3)))
    shapes: list[Callable[[], str]] = [
        *[lambda: f"{rng.choice(names)} {rng.choice(['=', '=', '+=', '|='])} {expression()};"] * 3,
        lambda: f"{rng.choice(['if', 'while', 'switch'])} ({expression()}) {{", lambda: "}", lambda: f"return {expression()};",
        lambda: f"{rng.choice(C_KEYWORDS.split())} {rng.choice(['int', 'char', 'long'])} {rng.choice(names)} = {operand()};",
        lambda: f'{rng.choice(names)}("{prose(rng, 6)}\\n", {operand()});', lambda: rng.choice(["/* %s */", "// %s"]) % prose(rng, 10),
    ]
    while True:
        yield "    " * rng.randint(0, 3) + rng.choice(shapes)() + "\n"


def backing_up(rng: random.Random) -> Iterator[str]:
    while True:
        yield str(rng.randrange(1000)) + rng.choice([".e ", "e+x ", "..a", ".. ", "e-\n"])


def huge_comment(rng: random.Random) -> Iterator[str]:
    yield "{"
    while True:
        yield prose(rng, 14) + "\n"


KINDS: dict[str, tuple[Callable[[random.Random], Iterator[str]], str]] = {
    "typical": (lambda rng: pl0(rng, (2, 9), " ", "  ", 0.02), ".\n"),
    "dense": (lambda rng: pl0(rng, (1, 7), "", "", 0), ".\n"),
    "commented": (lambda rng: pl0(rng, (2, 9), " ", "  ", 0.8), ".\n"),
    "json": (json_values, ""),
    "c": (c_lines, ""),
    "backing up": (backing_up, ""),
    "huge comment": (huge_comment, "} ."),
}


def text(kind: str, size: int, seed: int = 1) -> str:
    generator, ending = KINDS[kind]
    pieces, length = [], 0
    for piece in generator(random.Random(seed)):
        pieces.append(piece)
        length += len(piece)
        if length >= size:
            break
    return "".join(pieces) + ending


def file(folder: Path, kind: str, size: int) -> Path:
    path = folder / f"{kind.replace(' ', '-')}-{size}.txt"
    if not path.exists() or path.stat().st_mtime < Path(__file__).stat().st_mtime:
        path.write_text(text(kind, size))
    return path
