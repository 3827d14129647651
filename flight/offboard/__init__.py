"""Compiled like the on-board code, but only for the ground, where a table's rows are too many for Python.

No board's build reaches it. What it cannot be sure of it refuses, and Python then does that row.
"""
