"""A small clean recording, and ways to save it."""

import numpy as np

from acquisition.files.importing import ImportOptions, read_recording

RATE_HZ = 250.0
TIMES_S = np.arange(600) / RATE_HZ
CAROTID = np.round(100 + 20 * np.sin(7 * TIMES_S), 3)
FEMORAL = np.round(-0.5 + np.cos(7 * TIMES_S), 4)
HEADER = "time_s,carotid,femoral"
ROWS = [f"{t:.3f},{a:.3f},{b:.4f}" for t, a, b in zip(TIMES_S, CAROTID, FEMORAL, strict=True)]
CLEAN = "\n".join([HEADER, *ROWS, ""])


def read_text(folder, text, saved_as="utf-8", name="a.csv", **options):
    path = folder / name
    path.write_bytes(text.encode(saved_as))
    return read_recording(path, ImportOptions(**options))


def lines(*parts):
    return "".join(
        f"{line}\n" for part in parts for line in ([part] if isinstance(part, str) else part)
    )


def rows_like(form):
    """`form` may use the row's number i, its time t, and the two samples a and b."""
    samples = enumerate(zip(TIMES_S, CAROTID, FEMORAL, strict=True))
    return [
        form.format(i=i, t=t, ms=1000 * t, minutes=t / 60, ticks=2**24 - 9000 + t * 32768, a=a, b=b)
        for i, (t, a, b) in samples
    ]


def roles(recording):
    return [channel.role for channel in recording.stream.channels]


def gaps(recording):
    return [(gap.start_index, gap.length) for gap in recording.context.gaps]


def assert_is_clean(recording):
    assert recording.stream.sample_rate_hz == RATE_HZ
    assert roles(recording) == ["carotid", "femoral"]
    np.testing.assert_array_equal(recording.samples, [CAROTID, FEMORAL])
