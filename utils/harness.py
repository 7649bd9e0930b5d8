"""Compiles and runs Lua scripts, and compares their results.

A script is compiled and run in its own folder and by its bare name, so that it
finds its files and its messages read "name.lua:3:" wherever it is kept. Every
execution test loads this module, so it imports little.
"""

import argparse
import io
import os
import shlex
import signal
import subprocess
from collections.abc import Mapping

MAX_DIFF_LINES = 40
MAX_STDERR_BYTES = 2000

Result = subprocess.CompletedProcess[bytes]


class Failure(Exception):
    """A command did not do what it should. The text is for the user."""


def absolute(path: str) -> str:
    return os.path.abspath(path)


def describe_status(status: int) -> str:
    if status < 0:
        return f"signal {-status} ({signal.strsignal(-status)})"
    return f"exit status {status}"


def describe_difference(expected: bytes, actual: bytes) -> bytes:
    import difflib

    diff = difflib.diff_bytes(
        difflib.unified_diff,
        io.BytesIO(expected).readlines(),
        io.BytesIO(actual).readlines(),
        b"expected",
        b"actual",
        n=2,
    )
    lines = [
        line if line.endswith(b"\n") else line + b"\n\\ no newline at the end\n"
        for line in diff
    ]
    if len(lines) > MAX_DIFF_LINES:
        lines[MAX_DIFF_LINES:] = [b"...\n"]
    return b"".join(lines)


def expect(result: Result, stdout: bytes, status: int = 0) -> None:
    """Raises Failure unless the command printed `stdout` and gave `status`."""
    problems = []
    if result.returncode != status:
        problems.append(f"{describe_status(result.returncode)} instead of {status}")
    if result.stdout != stdout:
        problems.append("wrong output")
    if not problems:
        return
    details = describe_difference(stdout, result.stdout)
    details += result.stderr[:MAX_STDERR_BYTES]
    text = details.decode(errors="backslashreplace")
    raise Failure(f"{result.args}: {' and '.join(problems)}\n{text}".rstrip())


class Harness:
    """The options that the tools share, and the commands that follow from them."""

    def __init__(self, parser: argparse.ArgumentParser, timeout: float) -> None:
        """Adds the shared options to `parser` and reads the command line."""
        parser.allow_abbrev = False
        parser.epilog = "Other options go to the compiler."
        add = parser.add_argument
        add("--compiler", type=absolute, help="the path of luac-llvm")
        add("--timeout", type=float, default=timeout, help="seconds for one command")
        add(
            "-I",
            dest="module_dirs",
            action="append",
            default=[],
            metavar="DIR",
            help="a folder of modules; a relative one starts at the script's",
        )
        self.options, self.flags = parser.parse_known_intermixed_args()
        dialects = [f for f in ["-std=lua5.4", *self.flags] if f.startswith("-std=")]
        self.reference = dialects[-1].removeprefix("-std=")

    def run(
        self,
        script: str,
        command: list[str],
        env: Mapping[str, str],
        timeout: float | None = None,
    ) -> Result:
        """Runs `command` in the folder of `script`, with additions from `env`."""
        shown = shlex.join([f"{name}={value}" for name, value in env.items()] + command)
        try:
            process = subprocess.Popen(
                command,
                cwd=os.path.dirname(absolute(script)),
                env={**os.environ, **env},
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                start_new_session=True,
            )
        except OSError as error:
            raise Failure(f"{shown}: {error.strerror}") from None
        try:
            stdout, stderr = process.communicate(
                timeout=timeout or self.options.timeout
            )
        except subprocess.TimeoutExpired as error:
            raise Failure(f"{shown}: still running after {error.timeout:g} s") from None
        finally:
            if process.returncode is None:
                os.killpg(process.pid, signal.SIGKILL)
                process.wait()
        return Result(shown, process.wait(), stdout, stderr)

    def compile(self, script: str, program: str, *flags: str) -> Result:
        command = [self.options.compiler, *flags, *self.flags]
        for directory in self.options.module_dirs:
            command += ["-I", directory]
        return self.run(script, command + [os.path.basename(script), "-o", program], {})

    def interpreter_env(self) -> dict[str, str]:
        """What an interpreter needs in order to find the modules of -I."""
        path = "".join(f"{d}/?.lua;{d}/?/init.lua;" for d in self.options.module_dirs)
        return {"LUA_PATH": path + ";"} if path else {}

    def interpret(self, script: str, *arguments: str) -> Result:
        command = [self.reference, "--", os.path.basename(script), *arguments]
        return self.run(script, command, self.interpreter_env())
