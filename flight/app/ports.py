"""What the application's caller gives it and gets back. These are the C interface, and are frozen."""

from typing import Annotated

from flight.language import I64, U8, Array, Record
from flight.link.authentication import KEY_BYTES
from flight.link.frames import Stream
from flight.link.payloads import Arc, Text

MAX_COMMANDED = 16
INPUT_BYTES = 256


class Thruster(Record):
    known: bool  # false if there is no feedback: commanded thrust is then taken as delivered
    firing: bool
    odometer_us: I64  # total firing time, counted by the thruster through any reset of the computer


class Input(Record):
    clock_us: I64
    uptime_us: I64  # from any origin, and never stepped
    last_step_ns: I64  # how long the previous step took; only reported
    thruster: Thruster
    count: int
    bytes: Annotated[Array[U8], INPUT_BYTES]


class ThrustCommand(Record):
    """The thrust to fly until a later step replaces it. Outside these arcs the thruster is off."""

    count: int
    arcs: Annotated[Array[Arc], MAX_COMMANDED]


class Output(Record):
    """Store the state first, if `save_bytes` asks; only then send the stream and command the thrust."""

    consumed: int  # of the input's bytes; offer the rest again
    save_bytes: int  # from the start of the application's memory
    save_slot: int
    time_us: I64  # on board, which is what the arcs' times count by
    wake_in_us: I64  # nothing is due sooner, unless bytes arrive
    thrust_changed: bool
    thrust: ThrustCommand
    stream: Stream


class Boot(Record):
    keyed: bool  # without a key the application is on the bench, and commands no thrust
    key: Annotated[Array[U8], KEY_BYTES]
    build: Text
    board: Text
