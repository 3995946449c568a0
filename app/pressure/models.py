"""Blood pressure models as files, and which of them new recordings use."""

from pathlib import Path

from acquisition.files._store.locks import remove_file
from acquisition.files.storage import cannot_write, make_private_folder, read_json, write_json
from acquisition.home import home_folder
from analysis.blood_pressure.model import Model

_MODEL_VERSION = 2
"""Version 1 lacks `correlations` and `logarithmic`, whose defaults are what it meant."""


def save_model(path: Path, model: Model) -> None:
    write_json(path, model, version=_MODEL_VERSION)


def load_model(path: Path) -> Model:
    return read_json(path, Model, version=_MODEL_VERSION)


def model_in_use() -> Model | None:
    """Raises FileError if its file is damaged."""
    return load_model(_in_use_path()) if _in_use_path().exists() else None


def use_model(model: Model | None) -> None:
    """Keeps a copy, so that moving or retraining the original changes nothing unnoticed."""
    if model is None:
        try:
            remove_file(_in_use_path())
        except OSError as error:
            raise cannot_write(_in_use_path(), error) from error
    else:
        make_private_folder(_in_use_path().parent)
        save_model(_in_use_path(), model)


def _in_use_path() -> Path:
    return home_folder() / "models" / "in-use.json"
