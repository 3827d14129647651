"""The C interface: its functions, and the records that the planner's take."""

from flight.app.step import dropped, measure, restore, start, step, unstored, withdraw
from flight.library.planning import plan, plan_2

FUNCTIONS = (start, restore, step, plan, plan_2, measure, withdraw, unstored, dropped)
