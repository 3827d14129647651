"""The public way to a schedule."""

from collections.abc import Iterable

from ground.api.arguments import check_settings
from ground.api.schedule import Schedule
from ground.api.settings import Settings
from ground.planning.sources import Source, all_conjunctions


def plan_together(conjunctions: Source | Iterable[Source], settings: Settings) -> Schedule:
    """The schedule that the satellite would fly, with the newest message of each event in hand at once.

    It takes what `plan_all` takes. Bad input gives a `rejected` schedule, not an exception. Raises
    `SettingsError` for settings that the flight application has no room for.
    """
    # The application and its link take a while to import, and every command imports this module.
    from ground.scheduling.assembly import schedule_of

    check_settings(settings)
    return schedule_of(all_conjunctions(conjunctions), settings)
