"""Turns a conjunction and settings into the flight planner's request, and its answer into a `Plan`."""
