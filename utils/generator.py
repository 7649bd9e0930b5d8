"""Expands generator.grammar, which explains the notation, into Lua programs."""

import random
import re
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

# What a program may name that takes proofs away from the optimizer.
DOORS = ("meta", "patch", "globals", "load", "upvalues", "getinfo", "gc", "types")

MAX_EXPRESSION_DEPTH = 2
MAX_BLOCK_DEPTH = 3
STATEMENTS_PER_FUNCTION = 6

# Errors are caught, so that every program gets as far as printing this.
LAST_LINE = "finished"

TOKEN = re.compile(r"([$?&!@])([a-z_]+)|`([^`]*)`")
ALTERNATIVE = re.compile(r"  (\d+) ?(?:\[([a-z ]+)\] )?(.*)")


@dataclass
class Alternative:
    weight: int
    flags: frozenset[str]
    text: str


@dataclass(frozen=True)
class Variable:
    name: str
    kind: str
    is_assignable: bool


@cache
def read_grammar() -> dict[str, list[Alternative]]:
    rules: dict[str, list[Alternative]] = {}
    rule: list[Alternative] = []
    for line in Path(__file__).with_suffix(".grammar").read_text().splitlines():
        if not line or line.startswith("#"):
            continue
        if line.startswith("    "):
            rule[-1].text += "\n" + line[4:]
        elif match := ALTERNATIVE.fullmatch(line):
            flags = frozenset((match[2] or "").split())
            rule.append(Alternative(int(match[1]), flags, match[3]))
        else:
            name, _, choices = line.partition(":")
            rule = rules.setdefault(name, [])
            rule += [Alternative(1, frozenset(), text) for text in choices.split()]
    return rules


@cache
def variables_needed(text: str) -> list[tuple[str, bool]]:
    """The kinds that must be in scope, and whether they have to be assignable."""
    found = {(sigil, kind) for sigil, kind, _ in TOKEN.findall(text)}
    return [(kind, sigil == "!") for sigil, kind in found if sigil in ("&", "!")]


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.rules = read_grammar()
        self.scope: list[Variable] = []
        self.doors = self.choose_doors()
        self.flags = {"calls", "nest", *self.doors}
        if self.random.random() < 0.5:
            self.flags.add("risky")
        self.names = 0
        self.expression_depth = 0
        self.block_depth = 0
        self.statements_left = STATEMENTS_PER_FUNCTION

    def choose_doors(self) -> list[str]:
        roll = self.random.random()
        if roll < 0.25:
            return []
        if roll < 0.5:
            return ["meta"]
        others = self.random.sample(DOORS[1:], self.random.randint(1, 2))
        return ["meta", *others] if roll < 0.75 else others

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
        weights = range(1, len(variables) + 1)
        return self.random.choices(variables, weights)[0].name

    def applies(self, alternative: Alternative) -> bool:
        return alternative.flags <= self.flags and all(
            self.visible((kind,), assignable)
            for kind, assignable in variables_needed(alternative.text)
        )

    def rule(self, name: str) -> str:
        alternatives = self.rules[name]
        weights = [alternative.weight for alternative in alternatives]
        while True:
            chosen = self.random.choices(alternatives, weights)[0]
            if self.applies(chosen):
                return self.expand(chosen.text)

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
        else:
            name, kind = directive.rstrip("=^").split(":")
            # Variables that nothing assigns are captured by copy.
            is_assignable = "=" not in directive and self.random.random() < 0.7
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
        outer_flags = set(self.flags)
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
        if private:
            self.scope = [v for v in self.scope if v not in private]
        self.scope += exported
        self.flags = outer_flags
        return result


def generate(seed: int, parts: int = 1) -> str:
    """Parts name the same doors, but share no variables."""
    generator = Generator(seed)
    lines = generator.rule("prelude").splitlines()
    for _ in range(parts):
        generator.scope.clear()
        text = "`refill`$part" if parts == 1 else "do`refill`\n  $part\nend"
        lines += generator.expand(text).splitlines()
    lines += [f'print("{LAST_LINE}")', generator.rule("ending")]
    header = f"-- seed {seed}; doors: {' '.join(generator.doors) or 'none'}"
    return "".join(f"{line.rstrip()}\n" for line in [header, *lines] if line.strip())
