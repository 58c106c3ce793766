"""Warns at the user's own line."""

import sys
import warnings
from types import FrameType

from henselian.errors import InputWarning


def warn(message: str) -> None:
    """Python shows a message once for each line that causes it."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message.replace("--conway", "conway=True"), InputWarning, stacklevel=level)
