"""Measures the flight software on boards and emulators."""
