"""From messages as they were read to messages on board, for `uplink` and for a watched folder."""
