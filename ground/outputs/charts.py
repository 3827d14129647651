"""The look that every matplotlib figure shares."""

import io
from typing import Any

from ground.api.errors import optional

COLOURS = ("#0072b2", "#d55e00", "#009e73", "#7b3294")
"""Told apart with any colour vision."""
FORMATS = ("png", "svg", "pdf")


def require() -> None:
    optional("matplotlib", "plots", "drawing figures")


def _blank(width_in: float, height_in: float) -> Any:
    """Apart from pyplot, and so from any screen."""
    require()
    import matplotlib
    from matplotlib.figure import Figure

    matplotlib.rcParams.update(
        {"axes.grid": True, "grid.alpha": 0.3, "svg.hashsalt": "backsweep", "svg.fonttype": "none"}
    )
    return Figure((width_in, height_in), layout="constrained")


def new_figure(width_in: float, height_in: float, columns: int = 1) -> tuple[Any, Any]:
    """A figure and its axes."""
    figure = _blank(width_in, height_in)
    return figure, figure.subplots(1, columns)


def new_stack(width_in: float, height_in: float, rows: int) -> tuple[Any, Any]:
    """A figure and its panels, one above another on one horizontal axis."""
    figure = _blank(width_in, height_in)
    return figure, figure.subplots(rows, 1, sharex=True)


def literal(text: str) -> str:
    """Someone else's text, kept from being read as mathematics."""
    return text.replace("$", r"\$")


def rendered(figure: Any, file_format: str) -> bytes:
    figure.savefig(buffer := io.BytesIO(), format=file_format, dpi=130)
    return buffer.getvalue()
