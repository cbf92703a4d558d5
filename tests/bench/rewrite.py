#!/usr/bin/env python3
"""Rewrites a VCD of up to eight wires from `panelsim gen` as the other inputs of scripts/bench."""

import argparse
import random
import struct
import zipfile
from array import array
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import accumulate, pairwise
from pathlib import Path

SAMPLE_PS = 500
SAMPLE_RATE = "2 GHz"
MEMBER_BYTES = 2 << 20
BUSY_NETS = 2000
BUSY_CHANGES_PER_CHANGE = 19


@dataclass
class Capture:
    """Bit n of `levels[i]` is wire n from sample `samples[i]` on."""

    names: list[str]
    samples: "array[int]"
    levels: bytearray

    def rows(self) -> Iterator[tuple[int, int]]:
        return zip(self.samples, self.levels, strict=True)

    def every_sample(self) -> bytes:
        spans = zip(pairwise(self.samples), self.levels, strict=False)
        out = bytearray()
        singles = [bytes([level]) for level in range(256)]
        for (start, end), level in spans:
            out += singles[level] * (end - start)
        return bytes(out)


def split_vcd(path: Path) -> tuple[bytes, Iterator[list[bytes]]]:
    """Gives the header, and for each timestamp its digits and its changes."""
    header, body = path.read_bytes().split(b"$enddefinitions $end")
    body = body.replace(b"$dumpvars", b"").replace(b"$end", b"")
    return header, (record.split() for record in body.split(b"\n#")[1:])


def sample(path: Path) -> Capture:
    header, records = split_vcd(path)
    variables = [line.split() for line in header.splitlines() if line.startswith(b"$var")]
    effects = {
        b"%d%s" % (value, words[3]): (~(1 << bit), value << bit)
        for bit, words in enumerate(variables)
        for value in (0, 1)
    }
    capture = Capture([words[4].decode() for words in variables], array("q"), bytearray())
    level = 0
    for time, *changes in records:
        for change in changes:
            keep, high = effects[change]
            level = level & keep | high
        capture.samples.append(-(-int(time) // SAMPLE_PS))
        capture.levels.append(level)
    return capture


def write_members(archive: zipfile.ZipFile, name: str, first: int, data: bytes) -> None:
    for number, start in enumerate(range(0, len(data), MEMBER_BYTES), first):
        archive.writestr(f"{name}{number}", data[start : start + MEMBER_BYTES])


def write_sigrok(capture: Capture, path: Path) -> None:
    probes = "".join(f"probe{n}={name}\n" for n, name in enumerate(capture.names, 1))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("version", "2")
        archive.writestr(
            "metadata",
            f"[device 1]\ncapturefile=logic-1\ntotal probes={len(capture.names)}\n"
            f"samplerate={SAMPLE_RATE}\n{probes}unitsize=1\n",
        )
        write_members(archive, "logic-1-", 1, capture.every_sample())


def write_dsview(capture: Capture, path: Path) -> None:
    samples = capture.every_sample()
    samples = samples[: len(samples) // 8 * 8]
    probes = "".join(f"probe{n} = {name}\n" for n, name in enumerate(capture.names))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(
            "header",
            f"[version]\nversion = 2\n[header]\ndevice mode = 0\nsamplerate = {SAMPLE_RATE}\n"
            f"total samples = {len(samples)}\ntotal probes = {len(capture.names)}\n"
            f"total blocks = {-(-len(samples) // 8 // MEMBER_BYTES)}\n{probes}",
        )
        for wire in range(len(capture.names)):
            digits = samples.translate(bytes(b"01"[level >> wire & 1] for level in range(256)))
            packed = int(digits[::-1], 2).to_bytes(len(samples) // 8, "little")
            write_members(archive, f"L-{wire}/", 0, packed)


def write_saleae(capture: Capture, path: Path) -> None:
    path.mkdir(exist_ok=True)
    seconds = SAMPLE_PS * 1e-12
    flips = bytes(before ^ after for before, after in pairwise(capture.levels))
    for wire in range(len(capture.names)):
        rows = zip(capture.samples[1:], flips, strict=True)
        toggles = array("d", (at * seconds for at, flip in rows if flip >> wire & 1))
        first, end = capture.levels[0] >> wire & 1, capture.samples[-1] * seconds
        header = struct.pack("<8siiIddQ", b"<SALEAE>", 0, 0, first, 0, end, len(toggles))
        (path / f"digital_{wire}.bin").write_bytes(header + toggles.tobytes())


def write_csv(capture: Capture, path: Path) -> None:
    wires = range(len(capture.names))
    cells = [",".join(str(level >> wire & 1) for wire in wires) for level in range(256)]
    with path.open("w") as out:
        out.write(f"Time [ps],{','.join(capture.names)}\n")
        out.writelines(f"{at * SAMPLE_PS},{cells[level]}\n" for at, level in capture.rows())


def write_busy(source: Path, path: Path) -> None:
    """Buries the wires in a design: three nets in four are wires, and the rest 16-bit buses."""
    chance = random.Random(1)
    codes = [bytes([33 + net % 94, 36 + net // 94]) for net in range(BUSY_NETS)]
    widths = [1 if net % 4 else 16 for net in range(BUSY_NETS)]
    lines = []
    for net in chance.choices(range(BUSY_NETS), k=500_000):
        bits = f"{chance.getrandbits(widths[net]):b}".encode()
        lines.append(b"%s%s\n" % (bits if widths[net] == 1 else b"b%s " % bits, codes[net]))
    pool, starts = b"".join(lines), [0, *accumulate(map(len, lines))]
    header, records = split_vcd(source)
    with path.open("wb") as out:
        out.write(header + b"$scope module design $end\n")
        for net, code in enumerate(codes):
            out.write(b"$var wire %d %s net%d $end\n" % (widths[net], code, net))
        out.write(b"$upscope $end\n$enddefinitions $end\n")
        for record in records:
            count = BUSY_CHANGES_PER_CHANGE * (len(record) - 1)
            first = chance.randrange(len(lines) - count)
            out.write(
                b"#%s\n%s" % (b"\n".join(record), pool[starts[first] : starts[first + count]])
            )


WRITERS: dict[str, Callable[[Capture, Path], None]] = {
    ".sr": write_sigrok,
    ".dsl": write_dsview,
    ".saleae": write_saleae,
    ".csv": write_csv,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", type=Path)
    parser.add_argument(
        "outputs", type=Path, nargs="+", help=f"each ends in {', '.join(WRITERS)} or .vcd"
    )
    arguments = parser.parse_args()
    capture = None
    for path in arguments.outputs:
        if path.suffix == ".vcd":
            write_busy(arguments.source, path)
        else:
            capture = capture or sample(arguments.source)
            WRITERS[path.suffix](capture, path)


if __name__ == "__main__":
    main()
