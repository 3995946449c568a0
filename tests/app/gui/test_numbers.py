from dataclasses import replace

from acquisition.simulator.patient import VirtualPatient
from analysis.basics import Quality
from app.gui.examine.numbers import LiveNumbers
from app.gui.kit.theme import theme
from app.pipeline.run import analyze
from tests.app.test_grading import coupled


def test_a_poor_pwv_is_greyed_with_its_interval_and_a_poor_shape_is_left_out(qapp):
    good = analyze(VirtualPatient(pwv_m_s=8.0).recording(("carotid", "femoral"), 15, 500.0))
    channels = {
        key: replace(each, trace=replace(each.trace, quality=Quality.POOR))
        for key, each in good.channels.items()
    }
    numbers = LiveNumbers(["pwv_m_s", "rise_time_ratio"])
    pwv, ratio = numbers.tiles.values()
    numbers.show_results(
        replace(good, channels=channels, pwv=replace(good.pwv, quality=Quality.POOR))
    )
    assert (pwv.number.text(), ratio.number.text()) == ("8.0", "–")
    assert theme().muted in pwv.number.styleSheet() and "95 %" in pwv.detail.text()
    numbers.show_results(good)
    assert not pwv.number.styleSheet()


def test_a_shape_that_is_left_out_of_a_good_signal_says_why_once(qapp):
    numbers = LiveNumbers(["heart_rate_bpm", "rise_time_ratio", "band_low_pct"])
    numbers.show_results(analyze(coupled(1.0)))
    _, ratio, bands = numbers.tiles.values()
    assert ratio.number.text() == bands.number.text() == "–"
    assert "coupled" in ratio.detail.text() and not bands.detail.text()
