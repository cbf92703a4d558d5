"""Writes panel files and traces edge by edge, for the tests of rules that a panel file defines."""

import json
import os
import subprocess
import tempfile
import unittest
from collections.abc import Iterable
from itertools import pairwise
from pathlib import Path
from typing import Any

PROGRAM = os.environ["PANELSIM_PROGRAM"]
NS, US, MS = 10**3, 10**6, 10**9

Steps = list[tuple[int, int | float | str]]  # times in ps; a float is volts
Trace = dict[str, Steps]
Result = dict[str, Any]

PLAIN = "receivers: []\npins: {A: {}, B: {}, C: {}}\n"
RAILS = """receivers: []
pins: {VDD: {role: supply, volts: 3}, VGH: {role: rail, volts: 18},
       VGL: {role: rail, volts: -10}, A: {}}
"""
VIDEO = "extends: generic-rgb\npins: {A: {}, Q: {}, VGH: {role: rail}}\n"
SPI = """receivers: [spi]
pins: {CS: {role: spi_select}, SCL: {role: spi_clock}, SDA: {role: spi_in}, A: {}}
options: {spi_wires: 3}
spi: {header: [{field: read, bits: 1, value: 1}, {field: address, bits: 7}]}
"""
PERIOD, LINE, FRAME = 40 * NS, 16 * 40 * NS, 12 * 16 * 40 * NS


def pulses(*times: int, start: int = 0) -> Steps:
    return [(0, start), *((time, (start + i + 1) % 2) for i, time in enumerate(times))]


def ramp(*corners: tuple[int, float], step: int) -> Steps:
    points: Steps = []
    for (start, low), (end, high) in pairwise(corners):
        points += [
            (t, low + (high - low) * (t - start) / (end - start)) for t in range(start, end, step)
        ]
    return [*points, corners[-1]]


def video(start: int, frames: int = 3) -> Trace:
    """8 x 8 pixels in 16 clocks by 12 lines. The clock first rises at `start`."""
    trace: Trace = {name: [(0, 0)] for name in ("PCLK", "DE", "R", "G", "B")}
    for cycle in range(frames * 12 * 16):
        rise = start + cycle * PERIOD
        trace["PCLK"] += [(rise, 1), (rise + PERIOD // 2, 0)]
        active = 2 <= cycle % 16 < 10 and 2 <= cycle // 16 % 12 < 10
        trace["DE"].append((rise + PERIOD // 2, int(active)))
    return trace


def transfer(trace: Trace, start: int, word: int, half: int) -> int:
    """Adds 16 bits; returns the time of the rise that samples the eighth."""
    for name, idle in ("CS", 1), ("SCL", 0), ("SDA", 0):
        trace.setdefault(name, [(0, idle)])
    trace["CS"] += [(start, 0), (start + 33 * half, 1)]
    for bit in range(16):
        trace["SDA"].append((start + 2 * bit * half, word >> (15 - bit) & 1))
        trace["SCL"] += [(start + (2 * bit + 1) * half, 1), (start + (2 * bit + 2) * half, 0)]
    return start + 15 * half


def vcd_of(trace: Trace, end: int) -> str:
    lines = ["$timescale 1ps $end", "$scope module tb $end"]
    changes = []
    for index, (name, steps) in enumerate(trace.items()):
        real = isinstance(steps[0][1], float)
        lines.append(f"$var {'real 64' if real else 'wire 1'} v{index} {name} $end")
        changes += [(t, f"r{v!r} v{index}" if real else f"{v}v{index}") for t, v in steps]
    lines += ["$upscope $end", "$enddefinitions $end"]
    changes.sort(key=lambda change: change[0])
    lines += [f"#{time}\n{text}" for time, text in changes]
    return "\n".join([*lines, f"#{max(end, changes[-1][0] + 1)}\n"])


class Case(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def run_program(self, *arguments: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            [PROGRAM, *arguments], cwd=self.folder, capture_output=True, text=True, check=False
        )

    def write_panel(self, head: str, rules: Iterable[str]) -> None:
        listed = "".join(f"  r{i or ''}: {{{rule}}}\n" for i, rule in enumerate(rules))
        (self.folder / "p.yaml").write_text(f"{head}rules:\n{listed}")

    def report(self, *options: str) -> Result:
        done = self.run_program("replay", "t.vcd", "--panel", "p.yaml", "--json", "-", *options)
        self.assertIn(done.returncode, (0, 1, 3), done.stderr)
        report: Result = json.loads(done.stdout)
        return report | {"rules": {rule["id"]: rule for rule in report["rules"]}}

    def judge(self, head: str, rule: str, trace: Trace, *options: str, end: int = 0) -> Result:
        self.write_panel(head, [rule])
        (self.folder / "t.vcd").write_text(vcd_of(trace, end))
        result: Result = self.report(*options)["rules"]["r"]
        return result

    def expect(
        self, status: str, head: str, rule: str, trace: Trace, *options: str, end: int = 0
    ) -> Result:
        result = self.judge(head, rule, trace, *options, end=end)
        self.assertEqual(result["status"], status, (rule, result))
        return result
