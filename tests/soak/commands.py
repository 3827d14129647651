"""A plausible payload for any command."""

from functools import cache

import ground
from flight.language import copy_shared
from flight.link.extensions import Dropout, EventNumber, Faults, Trial2
from flight.link.payloads import Mode, ModeChange, Moment, Veto, Windows
from ground.link.payloads import alert_of, parameters_of
from tests.soak.board import provision
from tests.soak.wire import LAYOUTS
from tests.support.satellite import ACCEL, EPOCH, Approach

OBJECTS = 40
"""More than the table holds."""
SETTINGS = [
    {},
    {"warm_up": 20, "reserve": 30, "thrust_margin": 0.05},
    {"method": "greedy", "dynamics": "j2"},
    {"method": "fuel", "lead": 2000, "no_thrust": ["300/200"]},
    {"attitude": "tangential", "miss": 300, "return_to": "orbit"},
    {"attitude": "fixed", "no_eclipse_thrust": True},
    {"max_slew": 0.2, "return_to": "slot", "return_within": 2},
]


def _settings(changes):
    return ground.Settings(
        **{"accel": ACCEL, "dynamics": "two-body", "horizon": 1, "nodes_per_orbit": 40} | changes
    )


@cache
def _parameters(index, delta_v_limit_m_s, housekeeping_s):
    return parameters_of(_settings(SETTINGS[index]), delta_v_limit_m_s, housekeeping_s)


@cache
def _alert(index):
    miss = (10, 60) if index % 5 == 0 else (4000, 9000)
    approach = Approach(f"object {index}", 900 + 300 * index, miss, angle=30 + 3 * index)
    return alert_of(approach.message(), _settings({"no_eclipse_thrust": index % 2 == 0}))


def _parameters_2(random):
    return _parameters(random.randrange(len(SETTINGS)), random.choice((0, 0, 0, 0.1)), random.choice((0, 60)))


def _alert_2(random, board):
    known = _alert(random.randrange(OBJECTS))
    message, saved = type(known).from_buffer_copy(bytes(known)), board.saved
    message.alert.created_us = saved.time_us - random.randrange(30_000_000)
    message.alert.includes_burn = random.choice((0, saved.ledger.last_burn))
    message.curved = random.random() < 0.3
    return message


def _trial_2(random):
    trial, message, whole = Trial2(), _alert(random.randrange(0, OBJECTS, 5)), _parameters_2(random)
    for target, source in (
        (trial, whole),
        (trial, message),
        (trial.trial, whole.parameters),
        (trial.trial, message.alert),
    ):
        copy_shared(target, source)
    trial.trial.time_left_s = random.choice((200, 3000, 1e12))
    return trial


def _event(random, board):
    """Often the one that is being dodged."""
    known = [*board.promises.messages, *board.promises.vetoed.intersection(board.promises.messages), 0]
    return board.arcs[0].owner if board.arcs and random.random() < 0.3 else random.choice(known)


def record_for(random, name, board):
    """A command that this does not know gets its zeroed record, which `wire.hostile` can still work on."""
    now_us = board.saved.time_us
    match name:
        case "set_parameters_2":
            return _parameters_2(random)
        case "set_parameters":
            return _parameters_2(random).parameters
        case "alert_2":
            return _alert_2(random, board)
        case "alert":
            return _alert_2(random, board).alert
        case "set_mode":
            return ModeChange(random.choices(list(Mode), (1, 1, 12))[0])
        case "veto":
            return Veto(_event(random, board), random.random() < 0.5)
        case "forget" | "report_message":
            return EventNumber(_event(random, board))
        case "set_time":
            return Moment(EPOCH.tai_us + board.now_us + random.choice((0, 0, 0, -30, 30, 700)) * 1_000_000)
        case "provision":
            return provision(random.random() < 0.1)
        case "run_until":
            return Moment(now_us + random.randrange(200_000_000))
        case "plan_2":
            return _trial_2(random)
        case "plan":
            return _trial_2(random).trial
        case "plan_windows":
            windows = Windows(count=1)
            windows.spans[0] = (-random.uniform(200, 900), -random.uniform(0, 200))
            return windows
        case "set_faults":
            faults = Faults(thrust_error=random.uniform(-0.1, 0.1), dropout_count=1)
            faults.dropouts[0] = Dropout(now_us, now_us + random.randrange(1, 100_000_000))
            return faults
    return LAYOUTS[name].payload() if LAYOUTS[name].size else None
