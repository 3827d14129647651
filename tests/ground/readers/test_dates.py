import json

import pytest

from tests.support.messages import flat_record, flat_table, kvn_message

RECORD = flat_record(kvn_message())
WHOLE, EXACT = "2022-12-27 13:28:59", "2022-12-27T13:28:59.516Z"


@pytest.mark.parametrize(
    "text",
    [
        "27.12.2022 13:28:59.516",
        "27/12/2022  13:28:59,516",
        "12/27/2022 1:28:59.516 PM",
        "27-12-2022 14:28:59.516+01:00",
        "27 Dec 2022 13:28:59.516 UTC",
        "27-DEC-2022 13:28:59.516",
        "Tuesday, December 27, 2022 13:28:59.516",
        "2022.12.27 13:28:59.516",
        "2022-361 13:28:59.516",
    ],
)
def test_a_date_that_cannot_be_confused_is_read(read_one, text):
    read = read_one(flat_table([RECORD | {"TCA": text, "CREATION_DATE": "3/3/2022 12:05 AM"}], ";"))
    assert (str(read.tca), str(read.created)) == (EXACT, "2022-03-03T00:05:00.000Z")


@pytest.mark.parametrize(
    "keys",
    [
        {"TCA": WHOLE, "TCA_FRACTION": "516"},
        {"TCA": WHOLE, "TCA_ISO": EXACT},
        {"TCA": WHOLE, "TCA_FRACTION": 516.0, "TCA_ISO": EXACT},
        {"TCA": WHOLE, "TCA_FRACTION": 516, "TCA_ISO": "2022-12-27T13:28:59Z"},
        {"TCA": WHOLE, "TCA_FRACTION": 0.516, "TCA_FRACTION_UNIT": "s"},
        {"TCA": EXACT, "TCA_FRACTION": 516, "TCA_ISO": None},
        {"TCA": "27/12/2022 13:28", "TCA_ISO": EXACT},
    ],
)
def test_a_fraction_that_is_kept_apart_is_added_once(read_one, keys):
    created = {key.replace("TCA", "CREATION_DATE"): value for key, value in keys.items()}
    read = read_one(json.dumps(RECORD | keys | created))
    assert str(read.tca) == str(read.created) == EXACT


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"TCA": "05/01/2027 12:00:00"}, "TCA: '05/01/2027 12:00:00' is ambiguous"),
        ({"CREATION_DATE": "05.01.2027 12:00"}, "CREATION_DATE: '05.01.2027 12:00' is ambiguous"),
        ({"TCA": "27/12/22 13:28:59"}, "ambiguous"),
        ({"TCA": "27.12.2022 13:28"}, "lost its seconds"),
        ({"TCA": "2022-12-27T13:28"}, "lost its seconds"),
        ({"TCA": "28:59.5"}, "lost its date"),
        ({"TCA": "44922.5618"}, "count of days"),
        ({"TCA": "31.11.2022 13:28:59"}, "no day 2022-11-31"),
        ({"TCA": "27.12.2022 13:28:59 CET"}, "not a UTC time"),
        ({"TCA": "12/27/2022 13:28:59 PM"}, "AM or PM"),
        ({"TCA": WHOLE, "TCA_FRACTION": 0.516}, "must be milliseconds"),
        ({"TCA": WHOLE, "TCA_FRACTION": 516_000}, "must be milliseconds"),
        ({"TCA": EXACT, "TCA_FRACTION": 100}, "TCA_FRACTION is '100'"),
        ({"TCA": "2022-12-27 13:28:57", "TCA_ISO": EXACT}, "but TCA_ISO"),
    ],
)
def test_a_doubtful_date_is_refused_by_name(read_one, keys, cause):
    assert cause in read_one(json.dumps(RECORD | keys)).reason
