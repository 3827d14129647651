"""Files that a crash leaves whole, written as the compiler's cache writes its own."""

from flight.aot.files import write_atomically

__all__ = ["write_atomically"]
