"""How the satellite moves: gravity, burns, the propagator and its second-order flow maps."""
