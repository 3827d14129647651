"""The link: the packet dictionary, framing and authentication."""
