"""Expands the rules in grammar/ into Lua programs.

grammar/core.grammar explains the notation.
"""

import random
import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from pathlib import Path

# Each kind of variable, and the other kinds that can stand in for it.
KINDS = {
    "int": (),
    "num": ("int",),
    "str": (),
    "any": ("num", "int", "str"),
    "rec": (),
    "ints": (),
    "seq": (),
    "map": (),
}
CALLABLE_KINDS = ("fn", "intfn", "numfn", "maker")
# Of these only the innermost is used, so that a function works on its parameter.
SHADOWING_KINDS = ("odd",)

# Each dialect's features, which are flags in the grammar. A dialect is named as
# for -std=, which is also the name of its reference interpreter.
DIALECTS = {
    "lua5.4": "integers goto env table_gc attributes counted_for c_api",
    "lua5.3": "integers goto env table_gc closure_cache file_index",
    "lua5.1": "fenv legacy file_index",
}
DEFAULT_DIALECT = "lua5.4"

# What a program may use that takes proofs away from the optimizer. "meta" is
# one too, and is chosen more often.
ESCAPE_POINTS = (
    "patch globals load upvalues getinfo hooks locals gc gc types route route c"
).split()

# Every program is run with these, and the grammar relies on their values.
ARGUMENTS = ("2.5", "7", "v", "-0.75", "0x10")

MAX_EXPRESSION_DEPTH = 2
MAX_BLOCK_DEPTH = 3
STATEMENTS_PER_FUNCTION = 6
# More would make the main function too large for LLVM's full pipeline.
MAX_TOP_LEVEL_PARTS = 4

# Errors are caught, so that every program gets as far as printing this.
LAST_LINE = "finished"

TOKEN = re.compile(r"([$?&!@])([a-z_]+)|`([^`]*)`")
ALTERNATIVE = re.compile(r"  (\d+) ?(?:\[([a-z_ -]+)\] ?)?(.*)")
RULE = re.compile(r"([a-z_]+)(?: \[([a-z_ -]+)\])?:(.*)")


class Alternative:
    def __init__(self, weight: int, flags: str | None, text: str) -> None:
        words = (flags or "").split()
        self.weight = weight
        self.required = {word for word in words if not word.startswith("-")}
        self.forbidden = {word[1:] for word in words if word.startswith("-")}
        self.text = text


@dataclass(frozen=True)
class Variable:
    name: str
    kind: str
    is_assignable: bool


@cache
def read_grammar() -> dict[str, list[Alternative]]:
    rules: dict[str, list[Alternative]] = {}
    rule: list[Alternative] = []
    files = sorted(Path(__file__).with_name("grammar").glob("*.grammar"))
    for line in "".join(file.read_text() for file in files).splitlines():
        if not line or line.startswith("#"):
            continue
        if line.startswith("    "):
            rule[-1].text += "\n" + line[4:]
        elif match := ALTERNATIVE.fullmatch(line):
            rule.append(Alternative(int(match[1]), match[2], match[3]))
        elif match := RULE.fullmatch(line):
            rule = rules.setdefault(match[1], [])
            rule += [Alternative(1, match[2], text) for text in match[3].split()]
        else:
            raise ValueError(f"neither a rule nor an alternative: {line}")
    return rules


@cache
def variables_needed(text: str) -> list[tuple[str, bool]]:
    """The kinds that must be in scope, and whether they have to be assignable."""
    found = {(sigil, kind) for sigil, kind, _ in TOKEN.findall(text)}
    return [(kind, sigil == "!") for sigil, kind in found if sigil in ("&", "!")]


class Generator:
    def __init__(self, seed: int, dialect: str, without: Collection[str]) -> None:
        self.random = random.Random(seed)
        self.rules = read_grammar()
        self.scope: list[Variable] = []
        self.flags = {"calls", "nest", *DIALECTS[dialect].split()}
        self.escape_points = self.choose_escape_points() - set(without)
        if "c_api" not in self.flags:
            self.escape_points.discard("c")
        self.flags |= self.escape_points | self.choose_traits() - set(without)
        self.names = 0
        self.expression_depth = 0
        self.block_depth = 0
        self.statements_left = STATEMENTS_PER_FUNCTION

    def choose_escape_points(self) -> set[str]:
        roll = self.random.random()
        if roll < 0.3:
            return set()
        if roll < 0.45:
            return {"meta"}
        others = set(self.random.sample(ESCAPE_POINTS, self.random.randint(1, 2)))
        return others | {"meta"} if roll < 0.7 else others

    def choose_traits(self) -> set[str]:
        odds = {"risky": 0.5, "files": 0.3, "unspelled": 0.5}
        odds |= {"strings": 1, "lifetimes": 1, "traversal": 1}
        if self.escape_points == {"route"}:
            # A route to the string library shows only if it is the sole one.
            odds["strings"] = 0.7
        return {trait for trait, odd in odds.items() if self.random.random() < odd}

    def visible(self, kinds: tuple[str, ...], assignable: bool) -> list[Variable]:
        if kinds[0] in CALLABLE_KINDS and "calls" not in self.flags:
            return []
        return [
            variable
            for variable in self.scope
            if variable.kind in kinds and (variable.is_assignable or not assignable)
        ]

    def pick(self, variables: list[Variable]) -> str:
        """Prefers the innermost."""
        if variables[-1].kind in SHADOWING_KINDS:
            return variables[-1].name
        weights = range(1, len(variables) + 1)
        return self.random.choices(variables, weights)[0].name

    def applies(self, alternative: Alternative) -> bool:
        return (
            alternative.required <= self.flags
            and alternative.forbidden.isdisjoint(self.flags)
            and all(
                self.visible((kind,), assignable)
                for kind, assignable in variables_needed(alternative.text)
            )
        )

    def rule(self, name: str) -> str:
        alternatives = self.rules[name]
        weights = [alternative.weight for alternative in alternatives]
        while any(weights):
            index = self.random.choices(range(len(weights)), weights)[0]
            if self.applies(alternatives[index]):
                return self.expand(alternatives[index].text)
            weights[index] = 0
        raise ValueError(f"no alternative of {name} suits {sorted(self.flags)}")

    def atom(self, kind: str) -> str:
        variables = self.visible((kind,), False)
        if not variables or self.random.random() < 0.3:
            variables = self.visible((kind, *KINDS[kind]), False)
        if variables and self.random.random() < 0.72:
            return self.pick(variables)
        return self.rule(kind + "_literal")

    def expression(self, kind: str) -> str:
        depth = self.expression_depth
        if depth >= MAX_EXPRESSION_DEPTH or self.random.random() < 0.15 + 0.4 * depth:
            return self.atom(kind)
        self.expression_depth += 1
        text = self.rule(kind)
        self.expression_depth -= 1
        return text

    def block(self) -> str:
        outer_scope, outer_flags = len(self.scope), set(self.flags)
        self.block_depth += 1
        statements = []
        for _ in range(self.random.randint(2, 4) if self.block_depth < 3 else 1):
            self.statements_left -= 1
            if self.statements_left <= 0 or self.block_depth >= MAX_BLOCK_DEPTH:
                self.flags.discard("nest")
            statements.append(self.rule("statement"))
            if self.statements_left <= 0:
                break
        self.block_depth -= 1
        self.flags = outer_flags
        del self.scope[outer_scope:]
        return "\n".join(statements)

    def follow(self, directive: str, names: dict[str, str]) -> Variable | None:
        """Returns the variable, if it is to outlive its alternative."""
        if directive.startswith("+"):
            self.flags.add(directive[1:])
        elif directive.startswith("-"):
            self.flags.discard(directive[1:])
        elif directive == "refill":
            self.statements_left = STATEMENTS_PER_FUNCTION
        elif directive != "scope":
            name, kind = directive.rstrip("=!^").split(":")
            # Variables that nothing assigns are captured by copy.
            is_assignable = "!" in directive or (
                "=" not in directive and self.random.random() < 0.7
            )
            variable = Variable(names["@" + name], kind, is_assignable)
            if "^" in directive:
                return variable
            self.scope.append(variable)
        return None

    def replace(self, sigil: str, word: str, names: dict[str, str]) -> str:
        if sigil == "?":
            return self.atom(word)
        if sigil == "$":
            if word == "block":
                return self.block()
            return self.expression(word) if word in KINDS else self.rule(word)
        if sigil + word not in names:
            if sigil == "@":
                self.names += 1
                names[sigil + word] = f"{word}{self.names}"
            else:
                names[sigil + word] = self.pick(self.visible((word,), sigil == "!"))
        return names[sigil + word]

    def expand(self, text: str) -> str:
        outer_scope, outer_flags = len(self.scope), set(self.flags)
        names: dict[str, str] = {}
        private: list[Variable] = []
        exported: list[Variable] = []

        def substitute(match: re.Match[str]) -> str:
            if match[3] is None:
                line = text[: match.end()].rpartition("\n")[2]
                indent = " " * (len(line) - len(line.lstrip(" ")))
                result = self.replace(match[1], match[2], names)
                return result.replace("\n", "\n" + indent)
            before = len(self.scope)
            for directive in match[3].split():
                if variable := self.follow(directive, names):
                    exported.append(variable)
            private.extend(self.scope[before:])
            return ""

        result = TOKEN.sub(substitute, text)
        if "`scope`" in text:
            del self.scope[outer_scope:]
        elif private:
            self.scope = [v for v in self.scope if v not in private]
        self.scope += exported
        self.flags = outer_flags
        return result


def choose_dialect(seed: int) -> str:
    weights = [3 if name == DEFAULT_DIALECT else 1 for name in DIALECTS]
    return random.Random(f"dialect {seed}").choices([*DIALECTS], weights)[0]


def generate(seed: int, dialect: str, parts: int, without: Collection[str]) -> str:
    """A file of `parts` programs, which share escape points but no variables."""
    generator = Generator(seed, dialect, without)
    lines = generator.rule("prelude").splitlines()
    top_level_left = MAX_TOP_LEVEL_PARTS
    for _ in range(parts):
        is_top_level = top_level_left > 0 and generator.random.random() < 0.45
        top_level_left -= is_top_level
        rule = "top_level_part" if is_top_level else "function_part"
        lines += generator.rule(rule).splitlines()
        generator.scope.clear()
    lines += generator.rule("ending").splitlines()
    escape_points = " ".join(sorted(generator.escape_points)) or "none"
    header = f"-- seed {seed}; {dialect}; escape points: {escape_points}"
    return "".join(f"{line.rstrip()}\n" for line in [header, *lines] if line.strip())
