"""The only part of `ground` that imports `flight`, and the only one that knows its records' bytes.

`planner` and `motion` call the compiled code, and alone use its working records. Import the module
that you need: this one imports none of them, so that a command loads only what it uses.
"""
