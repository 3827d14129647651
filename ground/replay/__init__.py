"""Flies messages through the flight application, and tells what happened."""
