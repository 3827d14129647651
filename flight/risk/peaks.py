"""The moments of an encounter that are the most dangerous, each as an ordinary B-plane problem."""

from typing import Annotated

from flight.dynamics.orbit import State
from flight.language import Array, Record, Value, onboard
from flight.numerics.vectors import Vec3, dot
from flight.risk.encounter import Passing

MAX_PEAKS = 6
"""An orbit of relative motion has up to four; its two ends can be two more."""


class Peak(Value):
    time_s: float  # from TCA
    width_s: float
    distance: float  # by whichever measure found it
    satellite: State
    passing: Passing


class Peaks(Record):
    """In time order."""

    count: int
    items: Annotated[Array[Peak], MAX_PEAKS]
    # Where the collision rate is integrated: what lies nearest each peak, and its moment about TCA.
    masses: Annotated[Array[float], MAX_PEAKS]
    moments_s: Annotated[Array[float], MAX_PEAKS]


@onboard
def tangent_to(gradient: Vec3, velocity: Vec3) -> Vec3:
    """The velocity, less any part along the distance's gradient: the B-plane across it holds the gradient."""
    size2 = dot(gradient, gradient)
    return velocity - (dot(velocity, gradient) / size2) * gradient if size2 > 0.0 else velocity


@onboard
def add_peak(peaks: Peaks, peak: Peak) -> None:
    """When there is no room, the furthest goes."""
    items = peaks.items
    if peaks.count == MAX_PEAKS:
        furthest = 0
        for index in range(1, MAX_PEAKS):
            furthest = index if items[index].distance > items[furthest].distance else furthest
        if peak.distance >= items[furthest].distance:
            return
        peaks.count -= 1
        for index in range(furthest, peaks.count):
            items[index] = items[index + 1]
    place = peaks.count
    for index in range(peaks.count - 1, -1, -1):
        if items[index].time_s > peak.time_s:
            items[index + 1], place = items[index], index
    peaks.masses[peaks.count] = peaks.moments_s[peaks.count] = 0.0
    items[place], peaks.count = peak, peaks.count + 1


@onboard
def credit(peaks: Peaks, time_s: float, mass: float) -> None:
    nearest = 0
    for index in range(1, peaks.count):
        if abs(peaks.items[index].time_s - time_s) < abs(peaks.items[nearest].time_s - time_s):
            nearest = index
    peaks.masses[nearest] += mass
    peaks.moments_s[nearest] += mass * time_s
