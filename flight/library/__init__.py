"""The C interface: its four functions, and the records that the planner's one takes."""

from flight.app.step import restore, start, step
from flight.library.planning import plan

FUNCTIONS = (start, restore, step, plan)
