"""Self-contained HTML pages: the decision report, and a replay's timeline."""
