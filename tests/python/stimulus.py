"""Waveforms for the benches in benches/, which play them from a file. Times are in ps."""

import numpy as np

# The bits of the benches' vector.
PCLK, DE, HS, VS, R, G, B, ENABLE = 0, 1, 2, 3, 4, 9, 15, 21
CK, LANES, SPI4, RESET, FORCE, SPI3 = 22, 23, 27, 30, 31, 32
SELECT, CLOCK, DATA = 0, 1, 2
BITS = 35

WIDTH, HEIGHT, H_TOTAL, V_TOTAL, PERIOD = 16, 8, 24, 12, 100_000
FRAME_PS = H_TOTAL * V_TOTAL * PERIOD
BIT_PS = 5250
END_PS = 120_000_000


def levels(frame):
    """A frame's red, green and blue, of 5, 6 and 5 bits."""
    return np.random.default_rng(frame).integers(0, [32, 64, 32], (HEIGHT, WIDTH, 3))


def picture(frame):
    bits = np.array([5, 6, 5])
    return levels(frame) << (8 - bits) | levels(frame) >> (2 * bits - 8)


class Stimulus:
    """Legal waveforms for all three panels of a bench; set() then spoils them."""

    def __init__(self, lane_skew=0):
        self.changes = []
        for bit in (CK, ENABLE, RESET, SPI4 + SELECT, SPI3 + SELECT):
            self.set(0, bit, 1)
        self.set(0, SPI3 + DATA, "Z")
        self.add_parallel_video()
        self.add_lvds_lines(lane_skew)
        for bus, value in ((SPI4, 0x75), (SPI3, 0x2C)):
            self.add_transfer(bus, 2_000_000, 0x0002)
            self.add_transfer(bus, 12_000_000, 0x1200 | value)
            self.add_transfer(bus, 22_000_000, 0x9200)

    def set(self, time, bit, value, width=1):
        """`value` is a number, or "X" or "Z" for every bit."""
        digits = value * width if isinstance(value, str) else f"{value:0{width}b}"
        self.changes.append((time, bit, digits))

    @staticmethod
    def pixel_time(frame, x, y):
        return frame * FRAME_PS + ((y + 3) * H_TOTAL + x + 4) * PERIOD

    def add_parallel_video(self):
        for clock in range(END_PS // PERIOD):
            time = clock * PERIOD
            self.set(time, PCLK, 0)
            self.set(time + PERIOD // 2, PCLK, 1)
            self.set(time, HS, int(clock % H_TOTAL >= 2))
            self.set(time, VS, int(clock // H_TOTAL % V_TOTAL >= 1))
            self.set(time, DE, 0)
        for frame in range(END_PS // FRAME_PS):
            for (y, x, channel), level in np.ndenumerate(levels(frame)):
                time = self.pixel_time(frame, x, y)
                self.set(time, DE, 1)
                self.set(time, (R, G, B)[channel], int(level), (5, 6, 5)[channel])

    def add_lvds_lines(self, skew):
        """The first lines of a frame of the HSD050JDW2-B00, which hold only syncs, on lane 2."""
        for clock in range(END_PS // (7 * BIT_PS)):
            line, h = divmod(clock + 800, 872)
            time = clock * 7 * BIT_PS
            self.set(time + 2 * BIT_PS, CK, 0)
            self.set(time + 5 * BIT_PS, CK, 1)
            for slot, level in ((1, not 1 <= line <= 3), (2, h >= 12), (3, False)):
                self.set(time + slot * BIT_PS + skew, LANES + 2, level)

    def add_transfer(self, bus, time, word, cs_hold=400_000):
        self.set(time, bus + SELECT, 0)
        for index, digit in enumerate(f"{word:016b}"):
            released = bus == SPI3 and word & 0x8000 and index >= 8
            self.set(time, bus + DATA, "Z" if released else digit)
            self.set(time + 200_000, bus + CLOCK, 1)
            time += 400_000
            self.set(time, bus + CLOCK, 0)
        self.set(time - 200_000 + cs_hold, bus + SELECT, 1)

    def states(self):
        """The vector as text, the top bit first, by time."""
        state, states = "0" * BITS, {}
        for time, bit, digits in sorted(self.changes, key=lambda change: change[0]):
            end = BITS - bit
            states[time] = state = state[: end - len(digits)] + digits + state[end:]
        return states | {END_PS: state}

    def save(self, path="stimulus.txt"):
        """Each line is a delay, the bits' values (0, 1 or X), and which of them are Z instead."""
        floating, before = str.maketrans("1XZ", "001"), 0
        with open(path, "w") as file:
            for time, state in self.states().items():
                print(time - before, state.replace("Z", "0"), state.translate(floating), file=file)
                before = time
