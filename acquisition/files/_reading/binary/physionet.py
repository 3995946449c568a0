"""PhysioNet's WFDB records, through the optional wfdb package."""

from pathlib import Path

from acquisition.files._reading.content import (
    Column,
    Content,
    at_one_rate,
    check_size,
    needs_extra,
    no_samples,
)
from acquisition.files.storage import FileError
from resources.phrases import Phrase


def read_wfdb(header_path: Path) -> Content:
    try:
        import wfdb
    except ImportError as error:
        raise needs_extra("WFDB", "wfdb") from error

    # wfdb fetches names that look like addresses. An absolute path cannot, unless "::" chains one.
    name = str(header_path.absolute().with_suffix(""))
    if "::" in name:
        raise FileError(Phrase("A WFDB record's path cannot contain “::”. Rename it."))
    header = wfdb.rdheader(name)
    if not header.n_sig:
        raise no_samples()
    frames = max(getattr(header, "samps_per_frame", None) or [1])
    check_size(header.n_sig, (header.sig_len or 0) * frames)
    record = wfdb.rdrecord(name, smooth_frames=False)
    signals = zip(record.sig_name, record.units, record.e_p_signal, strict=True)
    columns = [
        Column(number=number, name=title or "", unit=unit or "", values=values)
        for number, (title, unit, values) in enumerate(signals, 1)
    ]
    return at_one_rate(columns, [float(record.fs * count) for count in record.samps_per_frame])
