"""Frames as NumPy arrays."""

import ctypes as c
from dataclasses import dataclass, field

import numpy as np
import numpy.typing as npt

from . import _structs as s
from ._library import PathLike, call

Pixels = npt.NDArray[np.uint8]


@dataclass(frozen=True, eq=False)
class Frame:
    """A picture on the glass. Whole frames are numbered from 0, and so are the partial ones."""

    rgb: Pixels = field(repr=False)
    """height x width x 3, the top row first."""
    index: int = 0
    complete: bool = True
    start_ps: int = 0
    alpha: Pixels | None = field(default=None, repr=False)
    """height x width, 0 where nothing was written; None if every pixel was."""

    def save(self, path: PathLike) -> None:
        """Writes it as a PNG."""
        rgb = np.ascontiguousarray(self.rgb, np.uint8)
        alpha = None if self.alpha is None else np.ascontiguousarray(self.alpha, np.uint8)
        if rgb.shape[2:] != (3,) or (alpha is not None and alpha.shape != rgb.shape[:2]):
            raise ValueError("rgb must be height x width x 3, and alpha height x width")
        frame = s.Frame(width=rgb.shape[1], height=rgb.shape[0], complete=self.complete)
        frame.rgb = rgb.ctypes.data_as(c.POINTER(c.c_uint8))
        if alpha is not None:
            frame.alpha = alpha.ctypes.data_as(c.POINTER(c.c_uint8))
        call("write_png", frame, path)


def copy_frame(frame: s.Frame) -> Frame:
    size = (frame.height, frame.width)
    alpha = np.ctypeslib.as_array(frame.alpha, size).copy() if frame.alpha else None
    rgb = np.ctypeslib.as_array(frame.rgb, (*size, 3)).copy()
    return Frame(rgb, frame.index, frame.complete, frame.start_ps, alpha)


def read_png(path: PathLike) -> Pixels:
    """A PNG of any kind as height x width x 3, to compare with a frame's `rgb`."""
    frame = call("read_png", path)
    try:
        return copy_frame(frame.contents).rgb
    finally:
        call("free", frame)
