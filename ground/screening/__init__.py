"""Messages that come back from a screening, whose orbit already has a burn that is still to fly.

`exports` plans again what may have been exported, `separation` measures how far apart two orbits are,
`comparison` holds a message against one export, and `screen` decides what is uplinked.
"""
