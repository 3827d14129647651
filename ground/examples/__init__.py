"""Invented conjunctions of an invented satellite: one alert that clears, and one that must be dodged."""

from pathlib import Path

EXAMPLES = Path(__file__).parent / "messages"
EXAMPLE_SETTINGS = Path(__file__).parent / "settings.toml"
