"""Keeps Yamcs's picture current. A query costs the satellite a save, so it asks only after a change."""

import threading
import time
from collections.abc import Callable
from typing import Any, Self

from ground.api.errors import UserError
from ground.coordinates.times import Instant
from ground.gateway.hub import Hub, Job
from ground.kernel.codec import Report
from ground.kernel.packets import Housekeeping, Mode
from ground.link.describe import GRAVE, episode
from ground.link.picture import Picture, history, picture
from ground.link.session import ANSWERS, NOT_AUTHENTICATED, Session
from ground.yamcs.overview import Known, history_rows, news, status_rows
from ground.yamcs.packets import HISTORY, NEWS, STATUS, Contact, Level, Shape

TICK_S = 0.1
REFRESH_S = 600.0
"""In case the report of a change was lost."""
REST_S, REST_RATIO = 0.5, 1.0
"""After asking, it rests for this long, or so many times as long as that took."""
RETRY_S, EDGE_S = 5.0, 0.25
"""The second is how long after a planned start or end of thrust it looks."""
EVERYTHING = frozenset({"events", "history", "parameters"})
STALES = {
    "event": {"events"},
    "plan": {"events"},
    "outlook": {"events"},
    "information": {"events"},
    "anomaly": {"events", "history"},
    "entry": {"history"},
}
"""What is out of date once a report comes unasked."""
CONTACT_TEXT = {
    Contact.IN_CONTACT: "in contact",
    Contact.NOT_AUTHENTICATED: f"in contact, but {NOT_AUTHENTICATED}",
    Contact.NO_CONTACT: "contact is lost, so the status is the last that was heard",
}


def _signs(state: Housekeeping) -> tuple[Any, ...]:
    return state.mode, state.configured, state.planning, state.thrusting, state.events, state.last_burn


def _wait_s(seen: Picture, now: Instant) -> float:
    """Until thrust is due to start or to end."""
    edge_us = seen.plan.end_us if seen.housekeeping.thrusting else seen.plan.start_us
    wait_s = Instant(edge_us) - now
    return (
        min(wait_s + EDGE_S, REFRESH_S) if seen.housekeeping.mode == Mode.ACTIVE and wait_s > 0 else REFRESH_S
    )


class Watcher:
    """`call` opens a session with the gateway, and `publish` sends Yamcs a packet."""

    def __init__(
        self, hub: Hub, call: Callable[[], Session], publish: Callable[[Shape, dict[str, Any]], None]
    ) -> None:
        self._hub, self._call, self._publish = hub, call, publish
        self._lock, self._stopping = threading.Lock(), threading.Event()
        self._known, self._told, self._rows = Known(), Known(), dict[str, Any]()
        self._stale, self._contact = set(EVERYTHING), Contact.NO_CONTACT
        self._due_s, self._has_moved = 0.0, False
        self._glance: Job | None = None
        hub.subscribe(self._hear)

    def __enter__(self) -> Self:
        for work in (self._show, self._ask):
            threading.Thread(target=work, name="yamcs watcher", daemon=True).start()
        return self

    def __exit__(self, *_error: object) -> None:
        self._stopping.set()

    def start_afresh(self) -> None:
        """For a Yamcs that has missed what went before."""
        with self._lock:
            self._stale, self._rows = set(EVERYTHING), {}

    def _hear(self, report: Report) -> None:
        job, known = self._hub.running, self._known
        with self._lock:
            if report.name == "housekeeping":
                if not known.housekeeping or _signs(known.housekeeping) != _signs(report.payload):
                    self._stale.add("events")
                self._known = self._known._replace(time=report.time, housekeeping=report.payload)
            elif report.name == "health":
                if known.health and known.health.entries != report.payload.entries:
                    self._stale.add("history")
                self._known = self._known._replace(health=report.payload)
            elif report.name == "completed" and job and job.name not in ANSWERS:
                self._stale |= {"events", "parameters"} if "parameters" in job.name else {"events"}
                self._has_moved = True
            elif report.name in STALES:
                asking = "report_history" if report.name == "entry" else "report_events"
                if report.name in ("information", "anomaly") or not (job and job.name == asking):
                    self._stale |= STALES[report.name]
                    self._has_moved |= report.name == "plan"
                    self._tell_of_entry(report)

    def tell(self, text: str, subject: str, level: Level) -> None:
        self._publish(NEWS, {"news_text": text, "news_subject": subject, "news_level": level})

    def _tell_of_entry(self, report: Report) -> None:
        """An event's outcome. Most other entries come with an anomaly, which the XTCE logs."""
        if report.name == "entry" and ((grave := report.payload.episode in GRAVE) or report.payload.event):
            self.tell(episode(report.payload), report.payload.episode.name, Level(grave))

    def _look(self) -> None:
        """Housekeeping is short and costs no save, so the mode and thrust need not wait for the rest."""
        if self._has_moved and (self._glance is None or self._glance.answer.done()):
            self._has_moved, self._glance = False, self._hub.submit("report_housekeeping")

    def _show(self) -> None:
        while not self._stopping.wait(TICK_S):
            self._look()
            contact = Contact.IN_CONTACT if self._hub.authenticated else Contact.NOT_AUTHENTICATED
            contact = contact if self._hub.in_contact else Contact.NO_CONTACT
            with self._lock:
                if contact != self._contact:
                    self._stale, self._contact = set(EVERYTHING), contact
                    self.tell(CONTACT_TEXT[contact], contact.name, Level(contact != Contact.IN_CONTACT))
                if (rows := status_rows(contact, self._known)) != self._rows:
                    self._publish(STATUS, rows)
                    for item in news(self._told, self._known):
                        self.tell(*item)
                    self._rows, self._told = rows, self._known

    def _ask(self) -> None:
        rest_s = 0.0
        while not self._stopping.wait(max(rest_s, TICK_S)):
            began_s, rest_s = time.monotonic(), 0.0
            if not (self._hub.in_contact and (self._stale or began_s >= self._due_s)):
                continue
            wanted = {"events"} if began_s >= self._due_s else set()
            try:
                with self._call() as session:
                    session.housekeeping()
                    with self._lock:
                        wanted, self._stale = wanted | self._stale, set()
                    self._fetch(session, wanted)
                rest_s = max(REST_S, REST_RATIO * (time.monotonic() - began_s))
            except UserError:  # the hub tells of a lost contact
                with self._lock:
                    self._stale |= wanted
                rest_s = RETRY_S

    def _fetch(self, session: Session, wanted: set[str]) -> None:
        if "events" in wanted:
            seen = picture(session)
            with self._lock:
                self._known = self._known._replace(picture=seen)
            self._due_s = time.monotonic() + _wait_s(seen, session.time)
        if "history" in wanted and (kept := history(session)):
            self._publish(HISTORY, history_rows(kept.entries))
        if "parameters" in wanted:
            session.command("report_parameters")
