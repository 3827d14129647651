"""Builds the one schedule of thrust for all held events, and the way back to the slot."""
