"""The planner for several obstacles at once: the peaks and models of one event, or several events."""
