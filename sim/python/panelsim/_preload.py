"""Imports NumPy past pytest's assertion rewriter.

cocotb 1.9 turns that on for every module, so it would recompile all of NumPy, in every simulation
that has no bytecode cache.
"""

import importlib
import sys

_finders = list(sys.meta_path)
sys.meta_path[:] = [each for each in _finders if not type(each).__module__.startswith("_pytest.")]
try:
    importlib.import_module("numpy.typing")
    importlib.import_module("numpy.ctypeslib")
finally:
    sys.meta_path[:] = _finders
