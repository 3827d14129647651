"""`python -m ground` is the `backsweep` command."""

from ground.cli import main

raise SystemExit(main())
