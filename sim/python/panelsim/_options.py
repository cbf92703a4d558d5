"""The options of `panelsim replay`, as keyword arguments."""

import os
from collections.abc import Iterator, Mapping, Sequence
from typing import TypedDict

from ._library import PathLike


class Options(TypedDict, total=False):
    """For any panel. A time or a voltage is text with its unit, such as "3.7us"."""

    set: Mapping[str, str | int]
    tie: Mapping[str, int]
    output: PathLike
    frames: str
    expect: PathLike
    expect_frames: str
    waive: str | Sequence[str]
    require: str | Sequence[str]
    functional: bool
    strict: bool
    partial: bool
    from_: str
    to: str
    sample_period: str
    volt_accuracy: str
    json: PathLike
    junit: PathLike
    html: PathLike


class ReplayOptions(Options, total=False):
    """Those, and the ones that act on a trace."""

    map: Mapping[str, str]
    map_file: PathLike | Sequence[PathLike]
    delay: Mapping[str, str]
    scope: str
    clocked: str
    timescale: str
    trace_option: Mapping[str, str]
    no_diagnoses: bool


def as_arguments(options: Mapping[str, object]) -> Iterator[tuple[str, str]]:
    """Each use of each option, as the command line would give it. None leaves one out."""
    for keyword, value in options.items():
        name = keyword.rstrip("_")
        if isinstance(value, bool):
            yield name, "true" if value else "false"
        elif isinstance(value, Mapping):
            for key, item in value.items():
                yield name, f"{key}={int(item) if isinstance(item, bool) else item}"
        elif isinstance(value, os.PathLike):
            yield name, os.fspath(value)
        elif isinstance(value, list | tuple | set):
            for item in value:
                yield from as_arguments({name: item})
        elif value is not None:
            yield name, str(value)
