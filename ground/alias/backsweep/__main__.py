"""`python -m backsweep` is the `backsweep` command."""

from ground.cli import main

raise SystemExit(main())
