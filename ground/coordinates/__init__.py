"""Time scales and reference frames."""
