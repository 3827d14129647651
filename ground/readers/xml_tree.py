"""A piece of XML as a tree of named values."""

from xml.parsers import expat

from ground.readers import keywords
from ground.readers.fields import InputError, quoted
from ground.readers.records import Node, branch
from ground.readers.window import MAX_DEPTH, TOO_DEEP


class _Builder:
    def __init__(self, line: int, depth: int) -> None:
        self._line, self._depth = line, depth
        self.open: list[tuple[str, str, int, list[Node]]] = [("", "", line, [])]
        """Each open element's name, unit, line and children, beneath a holder for the outermost."""
        self._text: list[str] = []
        # Without namespace processing, a prefix that only the wrapper declares is no error.
        self._parser = expat.ParserCreate()

    def parse(self, text: str) -> None:
        """Build as far as the text is sound. Raises InputError where it is not."""
        parser = self._parser
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self.end
        parser.CharacterDataHandler = self._text.append
        try:
            parser.Parse(text, True)
        except expat.ExpatError as error:
            cause = f"the XML is malformed ({expat.ErrorString(error.code)}); mend it or fetch it again"
            raise InputError(cause, self._line + error.lineno - 1) from None
        finally:
            del self._parser  # Its handlers refer back here, which would keep both until a collection.

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        line = self._line + self._parser.CurrentLineNumber - 1
        if self._depth + len(self.open) > MAX_DEPTH:
            raise InputError(TOO_DEEP, line)
        name, unit, children = _local(tag), "", []
        if attributes:
            stated = {_local(key).upper(): value.strip() for key, value in attributes.items()}
            unit, other = stated.get("UNITS", ""), stated.get("UNIT", "")
            if unit and other and unit.lower() != other.lower():
                raise InputError(f"{name} has the units {quoted(unit)} and {quoted(other)}; keep one", line)
            unit = unit or other
            if name.upper() == "CDM" and "VERSION" in stated:
                children.append(Node(keywords.VERSION, (stated["VERSION"], "", line)))
            elif name.upper() == "USER_DEFINED":
                name += "_" + stated.get("PARAMETER", "")
        self.open.append((name, unit, line, children))
        self._text.clear()

    def end(self, _tag: str = "") -> None:
        name, unit, line, children = self.open.pop()
        if children:
            units = [Node("UNITS", (unit, "", line))] if unit else []
            node = branch(name, children + units, line)
        else:
            node = Node(name, ("".join(self._text).strip(), unit, line))
        self.open[-1][3].append(node)
        self._text.clear()


def parse(text: str, line: int, depth: int) -> tuple[Node, InputError | None]:
    """The tree of one element that begins on `line`, as far as it is sound, and what is wrong with it."""
    builder, fault = _Builder(line, depth), None
    try:
        builder.parse(text)
    except InputError as error:
        fault = error
    while len(builder.open) > 1:
        builder.end()
    return next(iter(builder.open[0][3]), Node("", ("", "", line))), fault


def _local(name: str) -> str:
    return name.rpartition(":")[2]
