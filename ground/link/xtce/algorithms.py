"""The XTCE's algorithms: dates, entries for the event log, and command verifiers.

XTCE alone cannot say which verdict is whose, nor write to a log, so they are scripts, written for Yamcs.
"""

import json
import re
from collections.abc import Mapping
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element, SubElement

from ground.kernel.dictionary import COMMAND_ID
from ground.kernel.packets import (
    HAPPENING_TEXT,
    REFUSAL_TEXT,
    SEQUENCE_MASK,
    STATUS_TEXT,
    Status,
)
from ground.link.meanings import ALARMS, RAISED, Raised

SOURCE = "satellite"


class Script(NamedTuple):
    text: str
    inputs: dict[str, str]
    """Each variable's parameter."""


def _write(node: Element, script: Script) -> Element:
    SubElement(node, "AlgorithmText", language="JavaScript").text = f"\n{script.text.strip()}\n"
    inputs = SubElement(node, "InputSet")
    for variable, parameter in script.inputs.items():
        SubElement(inputs, "InputParameterInstanceRef", parameterRef=parameter, inputName=variable)
    return node


def add_script(algorithms: Element, name: str, script: Script, output: str | None = None) -> None:
    """It runs whenever its first input arrives, and sets `output` through the variable `result`."""
    node = _write(SubElement(algorithms, "CustomAlgorithm", name=name), script)
    if output:
        SubElement(
            SubElement(node, "OutputSet"), "OutputParameterRef", parameterRef=output, outputName="result"
        )
    trigger = next(iter(script.inputs.values()))
    SubElement(SubElement(node, "TriggerSet"), "OnParameterUpdateTrigger", parameterRef=trigger)


def add_date(algorithms: Element, count: str, date: str) -> None:
    add_script(
        algorithms, f"{date}_from_count", Script("result.rawValue = count.value;", {"count": count}), date
    )


def _figure(match: re.Match[str]) -> str:
    percent = match["form"] == "%"
    sign = '(figure.value >= 0 ? "+" : "") + ' * bool(match["sign"])
    return f'" + {sign}({"100 * " * percent}figure.value).toFixed({match["digits"]}) + "{"%" * percent}'


def _table(texts: Mapping[Any, str]) -> str:
    """An object of wordings by label, with Python's `{value:.1f}` as JavaScript has it."""
    table = json.dumps({member.name: text for member, text in texts.items()}, indent=1)
    return re.sub(r"{value:(?P<sign>\+?)\.(?P<digits>\d)(?P<form>[f%])}", _figure, table)


def _notice(report: str, level: str) -> Script:
    text = f"""
var text = {_table(HAPPENING_TEXT)}[what.value];
EventLog[{level}]("{SOURCE}", what.value, (number.value > 0 ? "event " + number.value + ": " : "") + text);
"""
    return Script(
        text, {"what": f"{report}_happening", "number": f"{report}_event", "figure": f"{report}_value"}
    )


def add_notices(algorithms: Element) -> None:
    """Each is logged. An anomaly's alarm ends with the next housekeeping, so another can raise it anew."""
    levels, clear = json.dumps(ALARMS[RAISED]), f"result.rawValue = {Raised['NONE'].value};"
    add_script(
        algorithms,
        "raise_anomaly",
        Script("result.rawValue = what.rawValue;", {"what": "anomaly_happening"}),
        RAISED,
    )
    add_script(algorithms, "end_anomaly", Script(clear, {"mode": "housekeeping_mode"}), RAISED)
    add_script(algorithms, "log_information", _notice("information", '"info"'))
    add_script(algorithms, "log_anomaly", _notice("anomaly", f"{levels}[what.value]"))


_OURS = f"""
function ours(id) {{
  return sent != null && id != null && id.acquisitionTimeMillis >= sent.acquisitionTimeMillis
    && id.value >>> 16 == {COMMAND_ID} && (id.value & {SEQUENCE_MASK}) == sent.value;
}}
"""
"""A verdict from before the command was sent is another's, even if the sequence count has come round."""
_REASON = f"""
function refused(refusal, status) {{
  var cause = status.value == "{Status.WORKING.name}" ? "" : ": " + {_table(STATUS_TEXT)}[status.value];
  return Verifier.failure("refused: " + {_table(REFUSAL_TEXT)}[refusal.value] + cause);
}}
"""


def _verifier(success: str, failures: tuple[str, ...], first: Script) -> Script:
    inputs = {"sent": "/yamcs/cmdHist/ccsds-seqcount", success: f"{success}_request_id"} | first.inputs
    lines = [_OURS.strip(), _REASON.strip() * bool(failures), first.text.strip()]
    for name in failures:
        fields = (f"{name}_refusal", f"{name}_planner_status")
        inputs |= {name: f"{name}_request_id"} | dict(zip(fields, fields, strict=True))
        lines.append(f"if (ours({name})) return refused({', '.join(fields)});")
    return Script("\n".join(filter(None, [*lines, f"if (ours({success})) return true;"])), inputs)


def add_verifiers(command: Element, wait_s: float, relay: Script | None) -> None:
    """`relay` can give a verdict in the satellite's place, and may call `ours` on a request ID.

    Behind one, acceptance comes with the verdict, and would only put a green tick above a refusal.
    """
    verifiers, nothing = SubElement(command, "VerifierSet"), Script("", {})
    stages = {} if relay else {"Accepted": _verifier("accepted", (), nothing)}
    stages["Complete"] = _verifier("completed", ("not_accepted", "failed"), relay or nothing)
    for stage, script in stages.items():
        node = SubElement(verifiers, f"{stage}Verifier", name=stage)
        _write(SubElement(node, "CustomAlgorithm", name=f"verify_{stage.lower()}"), script)
        SubElement(
            node,
            "CheckWindow",
            timeToStopChecking=f"PT{wait_s:.0f}S",
            timeWindowIsRelativeTo="commandRelease",
        )
