"""Owns the library's objects, and carries callbacks and their exceptions across C."""

import weakref
from collections.abc import Callable, Mapping
from typing import Any

from . import _structs as s
from ._library import Error, call
from ._options import as_arguments
from ._pictures import Frame, copy_frame
from ._results import Result, Violation, copy_result, copy_violation


class Setup:
    """The library's replay object, which takes every option by its name and owns the panel."""

    def __init__(self, options: Mapping[str, object]) -> None:
        self._handle: int = call("replay_open")
        self.close = weakref.finalize(self, call, "replay_close", self._handle)
        for name, value in as_arguments(options):
            call("replay_set", self._handle, name, value)

    @property
    def handle(self) -> int:
        if not self.close.alive:
            raise Error("the panel is closed")
        return self._handle


def _guarded(
    handler: Callable[[Any], object], raised: list[BaseException]
) -> Callable[[Any, object], None]:
    def callback(pointer: Any, _user: object) -> None:  # noqa: ANN401 (a ctypes pointer)
        try:
            if not raised:
                handler(pointer.contents)
        except BaseException as exception:
            raised.append(exception)

    return callback


class Instance:
    """The panel of a Setup. Its callbacks do not refer to it, so it is freed once unused."""

    def __init__(
        self,
        setup: Setup,
        keep_frames: bool,
        on_frame: Callable[[Frame], object] | None,
        on_violation: Callable[[Violation], object] | None,
    ) -> None:
        self.setup = setup
        self.raised: list[BaseException] = []
        self._panel: int = call("replay_get_panel", setup.handle)
        self._busy = False
        kept: list[Frame] = []
        self._frames = kept

        def take_frame(frame: s.Frame) -> None:
            copy = copy_frame(frame)
            if keep_frames:
                kept.append(copy)
            if on_frame:
                on_frame(copy)

        if keep_frames or on_frame:
            self._frame_callback = s.FrameCallback(_guarded(take_frame, self.raised))
            call("on_frame", self._panel, self._frame_callback, None)
        if on_violation:
            handler = _guarded(lambda each: on_violation(copy_violation(each)), self.raised)
            self._violation_callback = s.ViolationCallback(handler)
            call("on_violation", self._panel, self._violation_callback, None)

    @property
    def handle(self) -> int:
        return self.setup.handle and self._panel

    def run(self, name: str, *arguments: object) -> None:
        """Makes a call in which callbacks may run, and raises what they raised."""
        self._refuse_if_busy()
        self._busy = True
        try:
            call(name, *arguments)
        finally:
            self._busy = False
            if self.raised:
                raise self.raised.pop()

    def result(self) -> Result:
        return copy_result(self.handle, self._frames)

    def close(self) -> None:
        self._refuse_if_busy()
        self.setup.close()

    def _refuse_if_busy(self) -> None:
        if self._busy:
            raise Error("a panel cannot be fed, finished or closed from its own callback")
