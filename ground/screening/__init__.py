"""Messages that come back from a screening, whose orbit already has a burn that is still to fly.

`journal` keeps what this computer has exported, and `replanning` plans again what another may have.
`separation` measures how far apart two orbits are, `comparison` holds a message against one export, and
`screen` decides what is uplinked.
"""
