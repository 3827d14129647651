"""Where this computer keeps logs, the simulator's state, and what it remembers between runs."""

import os
from pathlib import Path


def state_folder() -> Path:
    return Path(os.environ.get("XDG_STATE_HOME") or os.path.expanduser("~/.local/state")) / "backsweep"
