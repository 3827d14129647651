"""The paper's experiment, on any table.

`trials` plans each row by every method, and `measures` reduces the plans to figures. `paper` holds what
was published. `comparison` sets the two side by side, `remarks` explains them, `figures` and `example`
draw them, and `page` puts it all in Markdown.
"""
