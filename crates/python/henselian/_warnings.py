"""Warns at the user's own line."""

import sys
import warnings
from collections.abc import Iterable
from types import FrameType

from henselian.errors import InputWarning


def warn(messages: Iterable[str]) -> None:
    """Python shows each message once for each line that causes it."""
    for message in messages:
        level = 1
        frame: FrameType | None = sys._getframe()
        while frame and frame.f_globals.get("__package__") == __package__:
            level, frame = level + 1, frame.f_back
        warnings.warn(message.replace("--conway", "conway=True"), InputWarning, stacklevel=level)
