"""The packet dictionary as XTCE 1.2, for mission control systems."""
