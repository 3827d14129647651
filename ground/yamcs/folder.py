"""Yamcs's folder: its login, and its configuration, which is written afresh for each run."""

import fcntl
import json
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from ground.api.errors import UserError
from ground.api.results import stamp
from ground.coordinates.times import Instant
from ground.kernel.files import write_atomically
from ground.link.keys import OWNER_ONLY, is_exposed
from ground.link.xtce.document import HEADER, NAME
from ground.yamcs.packets import database
from ground.yamcs.port import LOOPBACK

INSTANCE, PROCESSOR = NAME, "realtime"
LOGIN, LOCK = "login.json", "backsweep-yamcs.lock"
MAX_PACKET_BYTES = (1 << 16) + 6


class Login(NamedTuple):
    username: str
    password: str


@contextmanager
def claimed(folder: Path) -> Iterator[None]:
    """For its owner alone, and for one run at a time."""
    folder.mkdir(parents=True, exist_ok=True, mode=0o700)
    if not (folder / LOCK).exists() and any(folder.iterdir()):
        raise UserError(f"{folder} holds other files; give --data a new or empty folder")
    folder.chmod(0o700)
    with open(folder / LOCK, "a") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise UserError(
                f"{folder} is in use by another `backsweep yamcs`; stop it, or pass --data"
            ) from None
        yield


def login_in(folder: Path) -> Login:
    """Made the first time, and kept."""
    path, cure = folder / LOGIN, "delete it, and a new login is made"
    if not path.exists():
        made = Login("operator", secrets.token_urlsafe(24))
        write_atomically(path, json.dumps(made._asdict(), indent=1).encode() + b"\n", OWNER_ONLY)
    if is_exposed(path):
        raise UserError(f"{path}: others have access to this login; {cure}")
    try:
        login = Login(**json.loads(path.read_bytes()))
    except (ValueError, TypeError):
        login = Login("", "")
    if not all(isinstance(part, str) and part for part in login):
        raise UserError(f"{path} does not hold a username and a password; {cure}")
    return login


def _services(*names: str) -> list[dict[str, Any]]:
    return [{"class": f"org.yamcs.{name}"} for name in names]


def _data_link(port: int) -> dict[str, Any]:
    clock = {"type": "FIXED", "size": 8, "multiplier": 0.001, "timeIncludesLeapSeconds": True}
    return {
        "name": "gateway",
        "class": "org.yamcs.tctm.TcpTcTmDataLink",
        "host": LOOPBACK,
        "port": port,
        "tmStream": "tm_realtime",
        "tcStream": "tc_realtime",
        "packetInputStreamClassName": "org.yamcs.tctm.CcsdsPacketInputStream",
        "packetInputStreamArgs": {"maxPacketLength": MAX_PACKET_BYTES},
        "packetPreprocessorClassName": "org.yamcs.pus.PusPacketPreprocessor",
        "packetPreprocessorArgs": {
            "errorDetection": {"type": "CRC-16-CCIIT"},  # as Yamcs spells it
            "checkSequence": False,  # other callers' verdicts are left out
            "timeEncoding": clock | {"epoch": "CUSTOM", "epochUTC": stamp(Instant(0))},
        },
        "commandPostprocessorClassName": "org.yamcs.pus.PusCommandPostprocessor",
    }


def _instance(folder: Path, port: int) -> dict[str, Any]:
    recorders = ("XtceTm", "Parameter", "Alarm", "Event", "CommandHistory")
    return {
        "services": [
            *_services(*(f"archive.{name}Recorder" for name in recorders), "archive.ReplayServer"),
            *_services("plists.ParameterListService", "parameter.SystemParametersService"),
            {"class": "org.yamcs.ProcessorCreatorService", "args": {"name": PROCESSOR, "type": PROCESSOR}},
            *_services("parameterarchive.ParameterArchive"),
        ],
        "dataLinks": [_data_link(port)],
        "mdb": [{"type": "xtce", "args": {"file": str(folder / "etc" / f"{NAME}.xtce.xml")}}],
        "streamConfig": {
            "tm": [{"name": "tm_realtime", "processor": PROCESSOR, "rootContainer": f"/{NAME}/{HEADER}"}],
            "tc": [{"name": "tc_realtime", "processor": PROCESSOR}],
            "cmdHist": ["cmdhist_realtime"],
            "event": ["events_realtime"],
            "param": ["sys_param", "proc_param"],
            "parameterAlarm": ["alarms_realtime"],
        },
    }


def _processors() -> dict[str, Any]:
    live = ("StreamTmPacketProvider", "StreamTcCommandReleaser", "tctm.StreamParameterProvider")
    replay = {"services": _services("tctm.ReplayService", "algorithms.AlgorithmManager")}
    return {
        PROCESSOR: {
            "services": _services(*live, "algorithms.AlgorithmManager", "parameter.LocalParameterManager"),
            "config": {
                "subscribeAll": True,
                "alarm": {"parameterCheck": True, "parameterServer": "enabled"},
                "tmProcessor": {"ignoreOutOfContainerEntries": False},
            },
        },
        **dict.fromkeys(("Archive", "ParameterArchive", "ArchiveRetrieval"), replay),
    }


def configure(folder: Path, login: Login, web_port: int, link_port: int, wait_s: float) -> None:
    """JSON is YAML too. The key that signs Yamcs's tokens is new each time, so no token outlives its run."""
    files = {
        "yamcs": {
            "serverId": NAME,
            "services": [
                {"class": "org.yamcs.http.HttpServer", "args": {"address": LOOPBACK, "port": web_port}}
            ],
            "dataDir": str(folder / "archive"),
            "cacheDir": str(folder / "cache"),
            "instances": [INSTANCE],
            "secretKey": secrets.token_hex(32),
        },
        f"yamcs.{INSTANCE}": _instance(folder, link_port),
        "processor": _processors(),
        "security": {"enabled": True, "authModules": _services("security.YamlAuthModule")},
        "users": {login.username: {"password": login.password, "superuser": True}},
    }
    texts = {
        f"{name}.yaml": json.dumps(content, indent=1, ensure_ascii=False) for name, content in files.items()
    }
    (folder / "etc").mkdir(exist_ok=True)
    for name, text in (texts | {f"{NAME}.xtce.xml": database(wait_s)}).items():
        write_atomically(folder / "etc" / name, text.encode(), OWNER_ONLY, durable=False)
