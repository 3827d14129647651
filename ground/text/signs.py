"""Minus signs, as word processors write them."""

_PLAIN_SIGNS = str.maketrans(dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212\ufe63\uff0d", "-"))


def plain_signs(text: str) -> str:
    """The text with ASCII minus signs in place of those of word processors."""
    return text if text.isascii() else text.translate(_PLAIN_SIGNS)
