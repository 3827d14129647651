"""Stock Yamcs, configured for the satellite and joined to a gateway."""
