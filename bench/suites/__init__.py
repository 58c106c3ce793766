"""The suites. Each module here is one: it has its name, and a function `suite() -> Suite`."""

import importlib
import pkgutil

from model import Suite

NAMES = [module.name for module in pkgutil.iter_modules(__path__)]


def load(name: str) -> Suite:
    """The suite of this name."""
    suite: Suite = importlib.import_module(f"{__name__}.{name}").suite()
    return suite
