"""The ahead-of-time builds, for commands that may lack the extra that makes them."""

from ground.errors import optional


def built(target: str) -> dict[str, bytes]:
    """Each file's name and contents."""
    for module in ("ziglang", "elftools"):
        optional(module, "build", "building the flight software")
    from flight.aot.build import build

    return build(target)
