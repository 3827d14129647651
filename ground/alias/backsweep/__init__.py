"""backsweep's Python API. The names in `__all__` are public; everything else may change."""

# An editable install copies this package, so it lists no names that could go stale.
from ground import *  # noqa: F403
from ground import __all__ as __all__
