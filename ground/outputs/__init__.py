"""The wording and the look that the terminal, the pages and the exported files share."""
