"""The few calls that the bridge makes to Yamcs's web interface."""

import base64
import errno
import hmac
import http.client
import json
import socket
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from http import HTTPStatus
from typing import Any

from ground.api.errors import UserError
from ground.yamcs.folder import INSTANCE, PROCESSOR, Login
from ground.yamcs.packets import GREET, HISTORY, STATUS
from ground.yamcs.port import LOOPBACK

TIMEOUT_S, NAME_DIGITS = 30.0, 16
DEFAULT_LOGIN = Login("admin", "admin")


def _taken(address: str, error: OSError) -> UserError:
    return UserError(f"cannot serve on {address}: {error.strerror}; pass another --port")


@contextmanager
def reserved(wanted: int) -> Iterator[int]:
    """A free port; any, for 0. A browser tries IPv6's loopback first, so nobody else may have it there."""
    try:
        with socket.create_server((LOOPBACK, wanted)) as trial:
            port = trial.getsockname()[1]
    except OSError as error:
        raise _taken(f"{LOOPBACK}:{wanted}", error) from None
    with ExitStack() as stack:
        try:
            stack.enter_context(socket.socket(socket.AF_INET6)).bind(("::1", port))
        except OSError as error:
            if error.errno == errno.EADDRINUSE:
                raise _taken(f"[::1]:{port}", error) from None
        yield port


class Web:
    def __init__(self, port: int, login: Login) -> None:
        self._port, self._login = port, login
        self.url = f"http://{LOOPBACK}:{port}"

    def _request(self, path: str, body: Any, login: Login | None) -> tuple[int, bytes]:
        headers = {"Content-Type": "application/json"}
        if login:
            headers["Authorization"] = f"Basic {base64.b64encode(':'.join(login).encode()).decode()}"
        try:
            with closing(http.client.HTTPConnection(LOOPBACK, self._port, timeout=TIMEOUT_S)) as connection:
                connection.request(
                    "POST" if body else "GET", f"/api{path}", body and json.dumps(body), headers
                )
                response = connection.getresponse()
                return response.status, response.read()
        except (OSError, http.client.HTTPException) as error:
            raise UserError(f"Yamcs does not answer at {self.url}: {error}") from None

    def _call(self, path: str, body: Any = None) -> Any:
        status, answer = self._request(path, body, self._login)
        if status != HTTPStatus.OK:
            raise UserError(f"Yamcs answered {path} with {status}: {answer.decode(errors='replace')[:300]}")
        return json.loads(answer)

    def check_locked(self) -> None:
        """Before any command of its own is signed."""
        for login, name in ((None, "no login"), (DEFAULT_LOGIN, "its default login")):
            if self._request("/user", None, login)[0] != HTTPStatus.UNAUTHORIZED:
                raise UserError(f"Yamcs lets a caller in with {name}; give --data a new folder")

    def greet(self, nonce: bytes) -> None:
        self._call(f"/processors/{INSTANCE}/{PROCESSOR}/commands{GREET}", {"args": {"nonce": nonce.hex()}})

    @property
    def private_url(self) -> str:
        """For a browser, whose cookies go by the host and not the port.

        A page from another port of 127.0.0.1 could use a login made there, but cannot guess this name.
        """
        name = hmac.digest(self._login.password.encode(), b"host name", "sha256").hex()[:NAME_DIGITS]
        return f"http://yamcs-{name}.localhost:{self._port}"

    def make_pages(self) -> str:
        """The lists of parameters that an operator looks at, and the address of the first."""
        path = f"/parameter-lists/{INSTANCE}/lists"
        pages = {each["name"]: each for each in self._call(path).get("lists", [])}
        for name, shape in (("Status", STATUS), ("History", HISTORY)):
            if name not in pages:
                body = {"name": name, "description": shape.packet.meaning, "patterns": shape.parameters}
                pages[name] = self._call(path, body)
        return (
            f"{self.private_url}/telemetry/parameter-lists/{pages['Status']['id']}?c={INSTANCE}__{PROCESSOR}"
        )
