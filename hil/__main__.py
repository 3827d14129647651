"""`python -m hil` is the `backsweep-hil` command."""

from hil.cli import main

raise SystemExit(main())
