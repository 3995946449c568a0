"""Spares a command what NumPy costs and Pulsedesk does not need."""

import os
import sys
from importlib.util import LazyLoader, find_spec, module_from_spec

_UNUSED = ("f2py", "testing")  # they bring in unittest, pydoc, email and more


def keep_blas_to_one_thread() -> None:
    """Call it before NumPy is imported.

    OpenBLAS's other threads spin after every product, on cores that a recording needs, and our
    products are too small to gain from them.
    """
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def defer_unused_numpy() -> None:
    """SciPy looks up every name in NumPy, which loads them all. These now load on first use."""
    import numpy

    for name in _UNUSED:
        full_name = f"numpy.{name}"
        if full_name not in sys.modules and (spec := find_spec(full_name)) and spec.loader:
            spec.loader = LazyLoader(spec.loader)
            module = sys.modules[full_name] = module_from_spec(spec)
            spec.loader.exec_module(module)
            setattr(numpy, name, module)
