import os
import shutil
import subprocess
from typing import Any

config: Any = globals()["config"]

probe = ["perf", "stat", "-e", "cpu-clock", "-o", os.devnull, "true"]
if shutil.which("perf") and not subprocess.run(probe, capture_output=True).returncode:
    config.available_features = config.available_features | {"perf"}
