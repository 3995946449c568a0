"""Tiny sessions in an archive."""

from datetime import datetime

import numpy as np

from acquisition.channels import Channel
from acquisition.files.session import write_session
from acquisition.recording import Context, Recording, Stream


def add_session(archive, patient, day=3):
    started_at = datetime(2026, 5, day, 9, 30).astimezone()
    folder = archive.new_session_folder(patient.code, started_at, "radial")
    stream = Stream(sample_rate_hz=100, channels=(Channel(name="radial", role="radial"),))
    context = Context(patient_code=patient.code, started_at=started_at)
    write_session(folder, Recording(stream, np.arange(50.0)[None], context))
    archive.reindex(patient.code)
    return folder


def names(archive, text=""):
    return sorted(entry.patient.name for entry in archive.search(text))
