"""Substitutions for tests with C code.

%lua-cc                   the C compiler for the target, with Lua's headers
%check-output-with(NAME)  checks the script with module c_NAME from Inputs/NAME.c,
                          which is shared on the host and linked in elsewhere
"""

import os
import shlex
from pathlib import Path
from typing import Any

config: Any = globals()["config"]
target = globals()["lit_config"].params.get("target")

cc = ["clang", "-Wall", "-Wextra", "-Werror", f"-I{config.lua_include_dir}"]
if target:
    headers = os.path.join(config.build_dir, "targets", target, "include")
    cc += [f"--target={target}", f"-I{headers}"]
    check = "-c -o %t.o && %check-output %s %t.o"
else:
    check = "-shared -fPIC -o %t.c_{0}.so && env LUA_CPATH=%t'.?.so' %check-output %s"

config.substitutions.insert(0, ("%lua-cc", shlex.join(cc)))
for source in Path(config.test_source_root, "capi", "Inputs").glob("*.c"):
    command = f"%lua-cc %S/Inputs/{source.name} {check.format(source.stem)}"
    config.substitutions.insert(0, (rf"%check-output-with\({source.stem}\)", command))
