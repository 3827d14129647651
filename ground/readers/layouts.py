"""Layouts that are not read, so that a refusal can say what the file is."""

import re

_FULL = "without states or covariances; fetch the full CDM"
_UNREAD = {
    r"CCSDS_(?!CDM)([A-Z]{3})_VERS": "this is a CCSDS {0}, not a CDM",
    r"\b(?:MIN_RNG|SAT_1_ID)\b": (
        f"this is a public summary (Space-Track's cdm_public), {_FULL} with the operator's account"
    ),
    r"\bTCA_RANGE\b": f"this is a SOCRATES summary, {_FULL}",
    r"\b(?:time_to_tca|[tc]_sigma_r)\b": "this is ESA's Kelvins table, which has no states; give CDMs",
    r"\bstateVector1\b|\bxvel\b": "this is the Unified Data Library's layout; ask for the CDM itself",
    r"\bQ0NTRFNfQ0RN|\bPD94bWwg|\bPGNkbS": "the message is encoded in base64; decode it first",
    r"<(?:\w+:)?csm[\s>]": "this is a Conjunction Summary Message, which the CDM replaced; ask for a CDM",
    r"\bSAT1_X\s*=\s*[\"']": "this XML has its values in attributes; give each an element of its own",
    r"=\s*[\"']SAT1_X[\"']": "this XML has its keys in attributes; name each element by its key",
    r"'(?:SAT1_X|TCA)'\s*:": "this is a Python dictionary, with single quotes; save it as JSON",
    r"^[- \t]{0,40}(?:CCSDS_CDM_VERS|SAT1_X|TCA): ": "this is YAML; give the CDM itself",
    r"^1 [ \dA-Z]{5}[UCS] .{50,70}\n2 |\bTLE_LINE1\b": "these are two-line elements, not a CDM",
    r"^ephemeris_start:": "this is an ephemeris in the modified ITC format, not a CDM",
    r"^stk\.v\.\d": "this is an STK file, not a CDM",
}


def unread_layout(text: str) -> str | None:
    """What the text is and what to do about it, if it is a known layout that is not read."""
    for pattern, cause in _UNREAD.items():
        if match := re.search(pattern, text, re.IGNORECASE | re.MULTILINE):
            return cause.format(*map(str.upper, match.groups()))
    return None
