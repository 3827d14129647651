"""Compiles the on-board code and loads it. Nothing on board imports this package."""
