"""The lit format behind --param oracle=1."""

from pathlib import Path
from typing import Any

import lit.formats
import lit.Test


class OracleTest(lit.formats.ShTest):  # type: ignore[misc]
    """Runs only the tests that the reference interpreter can run alone."""

    def execute(self, test: Any, lit_config: Any) -> Any:
        source = Path(test.getSourcePath()).read_bytes()
        if b"%check-output" not in source or b"%luac" in source:
            return lit.Test.Result(lit.Test.UNSUPPORTED, "needs the compiler")
        return super().execute(test, lit_config)
