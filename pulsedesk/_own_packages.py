"""Loads Pulsedesk's own packages, even if the user's folder has a module of the same name.

Their names are generic, and Python looks in the user's folder first. One process cannot hold two
modules of one name, so any use of the user's own is refused with an error that names the clash.
"""

import sys
from collections.abc import Callable
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec
from pathlib import Path

_ROOT = Path(__file__).resolve().parents[1]
_PACKAGES = ("resources", "firmware_protocol", "analysis", "acquisition", "app")


def _foreign_origin(name: str) -> str | None:
    """Where `import name` leads, unless that is Pulsedesk's own package."""
    spec = getattr(sys.modules[name], "__spec__", None) if name in sys.modules else find_spec(name)
    if spec is None:
        return name
    origin = spec.origin or next(iter(spec.submodule_search_locations or ()), name)
    return None if Path(origin).resolve().parent == _ROOT / name else origin


def _clash(name: str, origin: str) -> ImportError:
    return ImportError(
        f"{origin} has the same name as Pulsedesk's own package '{name}', and a program can import "
        "only one of the two. Rename yours."
    )


def _missing_attribute(name: str, origin: str) -> Callable[[str], object]:
    """For whoever imports `name` later and expects their own module."""

    def refuse(attribute: str) -> object:
        if attribute.startswith("_") or PathFinder.find_spec(attribute, [str(_ROOT / name)]):
            raise AttributeError(attribute)
        raise _clash(name, origin)

    return refuse


def _load(name: str, origin: str) -> None:
    if name in sys.modules:
        raise _clash(name, origin)
    spec = PathFinder.find_spec(name, [str(_ROOT)])
    if not (spec and spec.loader):
        raise ImportError(f"Pulsedesk's package '{name}' is missing. Install Pulsedesk again.")
    module = sys.modules[name] = module_from_spec(spec)
    spec.loader.exec_module(module)
    if origin.endswith(".py"):  # and not a folder of data
        vars(module)["__getattr__"] = _missing_attribute(name, origin)


SHADOWED = {name: origin for name in _PACKAGES if (origin := _foreign_origin(name))}
for _name, _origin in SHADOWED.items():
    _load(_name, _origin)
