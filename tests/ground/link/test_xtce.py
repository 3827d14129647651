"""What the XTCE says of the fields, beyond their bytes."""

import re
from xml.etree import ElementTree

import pytest

from ground.kernel.dictionary import COMMANDS, REPORTS
from ground.link import meanings
from ground.link.xtce.document import xtce

ROOT = ElementTree.fromstring(xtce())


def type_of(parameter):
    name = ROOT.find(f".//{{*}}Parameter[@name='{parameter}']").get("parameterTypeRef")
    return ROOT.find(f".//{{*}}ParameterTypeSet/*[@name='{name}']")


@pytest.mark.parametrize(
    ("parameter", "unit"),
    [
        ("event_miss_m", "m"),
        ("plan_delta_v_m_s", "m/s"),
        ("thrust_arc_thrust_t_m_s2", "m/s^2"),
        ("options_max_slew_rad_s", "rad/s"),
        ("options_reserve_s", "s"),
        ("message_message_alert_conjunction_primary_velocity_m_s_x", "m/s"),
        ("message_message_alert_conjunction_covariance_m2_xy", "m^2"),
        ("event_pc", None),
        ("event_event", None),
    ],
)
def test_a_parameter_has_its_unit(parameter, unit):
    assert type_of(parameter).findtext(".//{*}Unit") == unit


def test_no_row_of_the_tables_names_something_that_is_gone():
    names = {field.name for layout in (*COMMANDS, *REPORTS) for field in layout.fields}
    for pattern in (*meanings.UNITS, *meanings.RANGES):
        assert any(re.search(pattern, name) for name in names), pattern
    for parameter, levels in meanings.ALARMS.items():
        labels = {each.get("label") for each in type_of(parameter).findall(".//{*}Enumeration")}
        assert set(levels) < labels
    assert set(meanings.SIGNIFICANCE) < {layout.name for layout in COMMANDS}


def test_every_command_that_can_change_a_satellite_in_flight_has_a_significance():
    plain = {
        layout.name
        for layout in COMMANDS
        if ROOT.find(f".//{{*}}MetaCommand[@name='{layout.name}']/{{*}}DefaultSignificance") is None
        and layout.packet.service != 131
    }
    assert {name for name in plain if not name.startswith("report_")} == {"ping"}
