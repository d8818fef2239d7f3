"""Keyword arguments as options of the command line, whose tables say which there are."""
import difflib
import keyword
import numbers
import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from . import _core


def _keyword_of(option: str) -> str:
    name = option.lstrip("-").replace("-", "_")
    return name + "_" if keyword.iskeyword(name) else name


PARAMETERS = {_keyword_of(parameter.name): parameter for parameter in _core.parameters()}
_KEYWORDS = {parameter.name: name for name, parameter in PARAMETERS.items()}


@dataclass(frozen=True)
class Option:
    """A keyword argument of solve()."""
    help: str
    group: str
    choices: tuple[str, ...]


def options() -> dict[str, Option]:
    """Every option of solve(), by its keyword."""
    return {name: Option(in_keywords(parameter.help), parameter.group, tuple(parameter.choices))
            for name, parameter in PARAMETERS.items()}


def in_keywords(message: str) -> str:
    """Turns "give --cost-column" into "give cost_column"."""
    return re.sub(r"(?<![\w'/-])--?[a-z][a-z-]*", lambda found: _KEYWORDS.get(found[0], found[0]), message)


def check_names(names: Iterable[str]) -> None:
    for name in names:
        if name not in PARAMETERS:
            close = difflib.get_close_matches(name, PARAMETERS, n=1)
            advice = f"did you mean {close[0]}?" if close else "domp.options() lists them"
            raise ValueError(f"there is no option {name}; {advice}")


def checked_text(text: str) -> str:
    """The solver takes UTF-8, and the system would end a path at a NUL."""
    if re.search("[\0\ud800-\udfff]", text):
        raise ValueError(f"{text!r} is not valid text")
    return text


def quoted(label: object) -> str:
    """As a cell of CSV."""
    return '"' + str(label).replace('"', '""') + '"'


def _text_of(name: str, value: object) -> str:
    parameter = PARAMETERS[name]
    if isinstance(value, os.PathLike):
        return ("@" if parameter.value in ("IDS", "SPEC") else "") + os.fsdecode(value)
    if isinstance(value, str):
        return value
    if parameter.value == "IDS":
        return ",".join(map(quoted, value if isinstance(value, Iterable) else [value]))
    if isinstance(value, (bool, np.bool_)):
        if parameter.choices == ["yes", "no"]:
            return "yes" if value else "no"
        return "true" if value else "false"
    if isinstance(value, numbers.Integral):
        return str(value)
    if isinstance(value, numbers.Real):
        return repr(float(value)).removesuffix(".0")
    raise ValueError(f"{name} cannot be a {type(value).__name__}")


def as_settings(given: Mapping[str, object]) -> dict[str, str]:
    """The values as the command line writes them, by its names."""
    return {PARAMETERS[name].name: checked_text(_text_of(name, value)) for name, value in given.items()}
