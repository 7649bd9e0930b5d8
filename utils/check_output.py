"""The test suite's %check-output: runs a script and checks what it prints.

The script's `--> text` comments are, in order, the lines of its standard
output. It is compiled at -O0 and -O2 in its own folder, so that messages read
"name.lua:3:". Both programs are run there, and the second once more with
frequent collections. Options not listed here go to the compiler.
"""

import argparse
import os
import re
import shlex
import subprocess
import sys

TIMEOUT_SECONDS = 120
EXPECTATION = re.compile(rb"--> ?([^\r\n]*)")


def parse_arguments() -> tuple[argparse.Namespace, list[str]]:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    add = parser.add_argument
    add("script")
    add("--status", type=int, default=0, help="the expected exit status")
    add("--arg", action="append", default=[], help="an argument for the script")
    add("--gc-stress", type=int, default=7, help="allocations between collections")
    add("--no-gc-stress", dest="gc_stress", action="store_const", const=0)
    add("-I", dest="module_dirs", action="append", default=[], metavar="DIR")
    add("--compiler", help="the path of luac-llvm")
    add("--scratch", help="the prefix for the executables' paths")
    add("--emulator", help="the tool that runs the executables")
    add("--oracle", action="store_true", help="run the reference interpreter")
    return parser.parse_known_args()


def fail(command: list[str], problem: str, details: bytes = b"") -> None:
    text = details.decode(errors="backslashreplace")
    sys.exit(f"error: {shlex.join(command)}: {problem}\n{text}")


def run(command: list[str], env: dict[str, str]) -> subprocess.CompletedProcess[bytes]:
    try:
        return subprocess.run(
            command,
            env=os.environ | env,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=TIMEOUT_SECONDS,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        sys.exit(f"error: {error}")


class Checker:
    """Holds one script's expectations and checks commands against them."""

    def __init__(self, script: str, status: int, arguments: list[str]) -> None:
        with open(script, "rb") as file:
            lines = EXPECTATION.findall(file.read())
        if not lines:
            sys.exit(f"error: {script} has no '-->' expectations")
        self.output = b"".join(line + b"\n" for line in lines)
        self.status = status
        self.arguments = arguments

    def check(self, command: list[str], env: dict[str, str]) -> None:
        result = run(command + self.arguments, env)
        shown = [f"{name}={value}" for name, value in env.items()] + command
        problems = []
        if result.returncode != self.status:
            problems.append(f"exit status {result.returncode}, not {self.status}")
        if result.stdout != self.output:
            problems.append("wrong output")
        if problems:
            # Imported late, because most runs pass and there are many.
            from output_diff import output_diff

            diff = output_diff(self.output, result.stdout)
            fail(shown, " and ".join(problems), diff + result.stderr[-4000:])


def check_with_oracle(
    checker: Checker, script: str, module_dirs: list[str], flags: list[str]
) -> None:
    dialects = [f.removeprefix("-std=") for f in flags if f.startswith("-std=")]
    path = "".join(f"{d}/?.lua;{d}/?/init.lua;" for d in module_dirs)
    env = {"LUA_PATH": path + ";"} if path else {}
    checker.check([dialects[-1] if dialects else "lua5.4", script], env)


def check_with_compiler(
    checker: Checker, script: str, options: argparse.Namespace, flags: list[str]
) -> None:
    for directory in options.module_dirs:
        flags = flags + ["-I", directory]
    for level in ("-O0", "-O2"):
        program = options.scratch + level
        command = [options.compiler, level, *flags, script, "-o", program]
        result = run(command, {})
        if result.returncode != 0:
            fail(command, f"exit status {result.returncode}", result.stderr)
        launch = [options.emulator, program] if options.emulator else [program]
        checker.check(launch, {})
    if options.gc_stress:
        checker.check(launch, {"LUAC_LLVM_GC_STRESS": str(options.gc_stress)})


def main() -> None:
    options, flags = parse_arguments()
    folder, script = os.path.split(os.path.abspath(options.script))
    os.chdir(folder)
    checker = Checker(script, options.status, options.arg)
    if options.oracle:
        check_with_oracle(checker, script, options.module_dirs, flags)
    else:
        check_with_compiler(checker, script, options, flags)


if __name__ == "__main__":
    main()
