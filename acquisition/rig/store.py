"""The user's rig profiles, and which of them is in use. `simulated` is always there."""

from dataclasses import dataclass
from pathlib import Path

from acquisition.files._store.locks import move, remove_file
from acquisition.files.storage import cannot_write, make_private_folder, read_json, write_json
from acquisition.home import home_folder
from acquisition.rig.profile import SIMULATED, ProfileError, RigProfile
from resources.phrases import Phrase

_FORMAT_VERSION = 2
_CHOICE_VERSION = 1
_PREFIX = "rig-"  # Windows has no files called AUX or COM3


@dataclass(frozen=True)
class _Choice:
    name: str


def profile_names() -> list[str]:
    """`simulated` first. A damaged profile is listed too; loading it says what is wrong."""
    return [SIMULATED.name, *sorted(_stored(), key=str.casefold)]


def load_profile(name_or_path: str | Path) -> RigProfile:
    name = str(name_or_path)
    if name.casefold() == SIMULATED.name:
        return SIMULATED
    path = _find(name) or Path(name)
    if not path.is_file():
        raise ProfileError(
            Phrase(
                "There is no rig profile {name}. Choose from: {names}.",
                name=name,
                names=", ".join(profile_names()),
            )
        )
    return read_json(path, RigProfile, version=_FORMAT_VERSION, exact=True)


def save_profile(profile: RigProfile) -> Path:
    """Replaces a profile of the same name, in any case."""
    if profile.name.casefold() == SIMULATED.name:
        raise ProfileError(Phrase("The simulated rig is built in. Choose another name."))
    make_private_folder(_folder())
    path = _find(profile.name) or _file_of(profile)
    write_json(path, profile, version=_FORMAT_VERSION)
    return path


def replace_profile(old_name: str, profile: RigProfile) -> None:
    """Save an edited profile, or a new one if `old_name` is empty, but never over another."""
    is_renamed = old_name.casefold() != profile.name.casefold()
    if is_renamed and _find(profile.name):
        raise ProfileError(Phrase("There is already a rig called {name}.", name=profile.name))
    path = save_profile(profile)
    try:
        move(path, _file_of(profile))  # its case may have changed
    except OSError as error:
        raise cannot_write(path, error) from error
    if is_renamed and _find(old_name):
        if active_name().casefold() == old_name.casefold():
            set_active(profile.name)
        delete_profile(old_name)


def delete_profile(name: str) -> None:
    """Its calibrations are kept. If it was in use, the simulated rig takes its place."""
    path = _find(name)
    if path is None:
        raise ProfileError(Phrase("There is no stored rig profile {name} to delete.", name=name))
    if active_name().casefold() == name.casefold():
        set_active(SIMULATED.name)
    try:
        remove_file(path)
    except OSError as error:
        raise cannot_write(path, error) from error


def active_name() -> str:
    if not _choice_file().exists():
        return SIMULATED.name
    return read_json(_choice_file(), _Choice, version=_CHOICE_VERSION).name


def active_profile() -> RigProfile:
    return load_profile(active_name())


def set_active(name: str) -> None:
    load_profile(name)
    make_private_folder(_folder())
    write_json(_choice_file(), _Choice(name), version=_CHOICE_VERSION)


def _folder() -> Path:
    return home_folder() / "rigs"


def _file_of(profile: RigProfile) -> Path:
    return _folder() / f"{_PREFIX}{profile.name}.json"


def _choice_file() -> Path:
    return _folder() / "active.json"


def _stored() -> dict[str, Path]:
    return {path.stem.removeprefix(_PREFIX): path for path in _folder().glob(f"{_PREFIX}*.json")}


def _find(name: str) -> Path | None:
    return {key.casefold(): path for key, path in _stored().items()}.get(name.casefold())
