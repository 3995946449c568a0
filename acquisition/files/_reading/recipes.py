"""An import recipe: ImportOptions as a small JSON file, for a batch or the command line."""

from dataclasses import fields, replace
from pathlib import Path

from acquisition.files._reading.content import ImportOptions
from acquisition.files.storage import read_json, write_json

_FORMAT_VERSION = 1


def write_recipe(path: Path, options: ImportOptions) -> None:
    write_json(path, options, version=_FORMAT_VERSION)


def read_recipe(path: Path) -> ImportOptions:
    return read_json(path, ImportOptions, version=_FORMAT_VERSION, exact=True)


def overridden(recipe: ImportOptions, given: ImportOptions) -> ImportOptions:
    """The recipe, with whatever `given` states in its place. Roles add up, and the later wins."""
    stated = {f.name: v for f in fields(given) if (v := getattr(given, f.name)) is not None}
    return replace(replace(recipe, **stated), roles=(*recipe.roles, *given.roles))
