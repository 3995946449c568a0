"""Whatever was released keeps working under its name.

Names are looked up in the running code, so an alias or a re-export counts. At a release,
`python -m tests.test_promises` adds what the `pulsedesk` package, the command line and the JSON
have gained. Nothing else makes new promises.
"""

import dataclasses
import inspect
import pkgutil
import sys
from enum import Enum
from functools import cache
from pathlib import Path
from types import ModuleType

import click
import pytest

import pulsedesk
from app.cli import pulsedesk as command_line
from app.pipeline.catalogue import MEASURES

RELEASED = Path(__file__).parent / "fixtures" / "released_names.txt"


@cache
def released():
    """Each module, class, function and command, with its members, arguments or flags."""
    lines = (line.split() for line in RELEASED.read_text(encoding="utf-8").splitlines())
    return {owner: members for owner, *members in lines}


def flags(name, command):
    yield name, [flag for option in command.params for flag in option.opts if flag[0] == "-"]
    if isinstance(command, click.Group):
        context = click.Context(command)
        for each in command.list_commands(context):
            yield from flags(f"{name}-{each}", command.get_command(context, each))


def flags_and_keys():
    return dict(flags("pulsedesk", command_line)) | {
        "json": [measure.json for measure in MEASURES.values()],
        "columns": list(MEASURES),
    }


def arguments(function):
    """Without `self`, `cls` and starred ones."""
    function = getattr(function, "fget", None) or getattr(function, "func", function)
    return [
        each
        for each in inspect.signature(function).parameters.values()
        if each.name not in ("self", "cls")
        and each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)
    ]


def members(found):
    annotated = (getattr(each, "__annotations__", {}) for each in getattr(found, "__mro__", ()))
    aliases = found.__members__ if isinstance(found, type) and issubclass(found, Enum) else ()
    return {*dir(found), *aliases, *(name for names in annotated for name in names)}


def broken_calls(function, names):
    """How a call that was written for the arguments `names` could now fail."""
    for position, each in enumerate(arguments(function)):
        if each.name not in names:
            if each.default is each.empty and each.kind != each.POSITIONAL_ONLY:
                yield f"the new {each.name} has no default"
        elif each.kind == each.POSITIONAL_OR_KEYWORD and names[position:][:1] != [each.name]:
            yield f"{each.name} has moved"


def breaks(owner, names):
    try:
        found = pkgutil.resolve_name(owner.removesuffix(".__init__"))
    except (ImportError, AttributeError):
        return ["it is gone"]
    if isinstance(found, type) and owner.endswith(".__init__"):
        found = found.__init__
    if isinstance(found, ModuleType | type):
        known = members(found)
        gone = [f"{name} is gone" for name in names if not (name in known or hasattr(found, name))]
        if dataclasses.is_dataclass(found):
            fields = {each.name for each in arguments(found)}
            base = found.__mro__[1]
            inherited = released().get(f"{base.__module__}.{base.__name__}", [])
            promised = [name for name in (*inherited, *names) if name in fields]
            return [*gone, *broken_calls(found, promised)]
        return gone
    kept = {each.name for each in arguments(found)}
    return [f"{name} is gone" for name in names if name not in kept] or [
        *broken_calls(found, names)
    ]


def test_no_released_name_is_gone():
    now, found = flags_and_keys(), {}
    assert "--json" in released()["pulsedesk-analyze"]
    for owner, names in released().items():
        if owner in now or "-" in owner:
            found[owner] = set(names) - set(now.get(owner, ()))
        else:
            found[owner] = breaks(owner, names)
    assert {owner: what for owner, what in found.items() if what} == {}


@pytest.mark.parametrize(
    ("source", "is_kept"),
    [
        ("def rate(wave, hz): ...", True),
        ("def better(wave, hz, band=1): ...\nrate = better", True),
        ("def better(wave, hz): ...", False),
        ("def rate(wave, rate_hz): ...", False),
        ("def rate(hz, wave): ...", False),
        ("def rate(wave, band=1, hz=2): ...", False),
        ("def rate(wave, hz, band): ...", False),
    ],
)
def test_an_alias_keeps_a_promise_and_a_changed_call_breaks_it(monkeypatch, source, is_kept):
    module = ModuleType("toy")
    exec(source, vars(module))
    monkeypatch.setitem(sys.modules, "toy", module)
    assert (not breaks("toy.rate", ["wave", "hz"])) == is_kept


def front_door():
    """The `pulsedesk` package: its names, their members and their arguments."""
    yield "pulsedesk.__init__", sorted(pulsedesk.__all__)
    for name in pulsedesk.__all__:
        found = getattr(pulsedesk, name)
        if inspect.isfunction(found):
            yield f"pulsedesk.{name}", [each.name for each in arguments(found)]
        elif name in ("Picture", "Results"):
            own = {*vars(found), *found.__annotations__}
            yield f"pulsedesk.{name}", sorted(each for each in own if each[0] != "_")


def test_all_of_the_front_door_is_promised():
    for owner, names in front_door():
        assert set(names) <= set(released().get(owner, ())), owner


if __name__ == "__main__":
    test_no_released_name_is_gone()
    promised = released() | flags_and_keys() | dict(front_door())
    rows = (" ".join([owner, *names]) + "\n" for owner, names in sorted(promised.items()))
    RELEASED.write_text("".join(rows), encoding="utf-8", newline="\n")
