"""Spares a command the parts of NumPy that only SciPy's start-up touches."""

import sys
from importlib.util import LazyLoader, find_spec, module_from_spec

_UNUSED = ("f2py", "testing")  # they bring in unittest, pydoc, email and more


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
