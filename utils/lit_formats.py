"""The lit format behind --param oracle=1 and --param target=TRIPLE."""

from pathlib import Path
from typing import Any

import lit.formats
import lit.Test


class TestsUsing(lit.formats.ShTest):  # type: ignore[misc]
    """Runs only the tests that use one of some substitutions, and not %luac."""

    def __init__(self, *substitutions: bytes) -> None:
        super().__init__()
        self.wanted = substitutions

    def execute(self, test: Any, lit_config: Any) -> Any:
        source = Path(test.getSourcePath()).read_bytes()
        if b"%luac" in source or not any(name in source for name in self.wanted):
            return lit.Test.Result(lit.Test.UNSUPPORTED, "needs native programs")
        return super().execute(test, lit_config)
