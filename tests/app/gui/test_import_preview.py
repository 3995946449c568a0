"""Laying a file out by hand in the preview, and keeping that as a recipe."""

import numpy as np

from acquisition.files.importing import ImportOptions, read_recording
from acquisition.simulator.patient import VirtualPatient
from app.gui import import_preview
from app.gui.import_preview import ImportPreview
from app.gui.kit.widgets import choose


def test_rows_roles_and_sensor_become_a_recipe(workspace, tmp_path, qtbot, monkeypatch):
    def settle():
        qtbot.waitUntil(lambda: not workspace.tasks.running, timeout=60_000)

    pulse = VirtualPatient().recording(("radial",), 8, 100.0).samples[0]
    path, recipe = tmp_path / "a.csv", tmp_path / "recipe.json"
    rows = np.column_stack([np.arange(800) / 100, pulse])
    np.savetxt(path, rows, "%.3f", ",", header="t,probe\ntime,ecg\n0,800", comments="")
    shown = ImportPreview(workspace.tasks, path, ImportOptions())
    qtbot.addWidget(shown)
    settle()
    assert shown.first_lines.header_row.placeholderText() == "2"
    qtbot.keyClicks(shown.first_lines.header_row, "1")
    qtbot.keyClicks(shown.first_lines.first_data_row, "4")
    settle()
    assert "A pulse is in column 2 (probe)" in shown.banner.text() and not shown.has_signal
    shown.banner.action_button.click()
    settle()
    assert shown.has_signal
    for boxes, value in (("roles", "radial"), ("sensors", "optical")):
        choose(getattr(shown.columns, boxes)[2], value)
        settle()
    monkeypatch.setattr(import_preview, "ask_save", lambda *_: recipe)
    monkeypatch.setattr(import_preview, "ask_open", lambda *_: recipe)
    shown.save_button.click()
    shown.set_options(ImportOptions())
    shown.load_button.click()
    settle()
    recording = read_recording(path, shown.options())
    (channel,) = recording.stream.channels
    assert (channel.name, channel.role, channel.sensor) == ("probe", "radial", "optical")
    np.testing.assert_allclose(recording.samples[0], pulse, atol=1e-3)
