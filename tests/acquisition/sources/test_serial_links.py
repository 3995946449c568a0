"""The serial driver on links that are slow, late, bursty or talkative."""

import numpy as np
import pytest
import serial

from acquisition.acquirer import Acquirer
from acquisition.files.session import read_session
from acquisition.recording import Context, Outcome
from acquisition.sources._rate_check import RateCheck, Totals
from acquisition.sources._rate_meter import RateMeter
from acquisition.sources.limited import LimitedSource, capture
from acquisition.sources.serial_forms import TextForm
from acquisition.sources.serial_front_end import SerialFrontEnd
from acquisition.sources.serial_port import SerialPort
from acquisition.sources.source import SourceError
from app.pipeline._sample_rate import why_no_timing


class Wire:
    """Stands in for pyserial's port. Line n holds n, and can be read from `arrivals_s[n]` on."""

    def __init__(self, clock, arrivals_s, most_lines):
        self.clock, self.arrivals_s, self.most_lines, self.sent = clock, arrivals_s, most_lines, 0

    def read(self, size):
        first, due = self.sent, np.searchsorted(self.arrivals_s, self.clock.now_s(), "right")
        self.sent = min(due, first + self.most_lines)
        return b"".join(b"%05d,7\r\n" % n for n in range(first, self.sent))


@pytest.fixture
def front_end(clock, monkeypatch):
    def connect(arrivals_s, stated_hz, *, baud=115200, most_lines=10**6):
        wire = Wire(clock, np.maximum.accumulate(arrivals_s), most_lines)
        monkeypatch.setattr(serial, "serial_for_url", lambda *_, **__: wire)
        return SerialFrontEnd("COM9", TextForm(stated_hz, None), [0, 1], baud=baud, clock=clock)

    return connect


def scans_s(rate_hz, seconds=14):
    return np.arange(round(seconds * rate_hz)) / rate_hz


def record(source, seconds, folder, clock):
    acquirer = Acquirer(LimitedSource(source, seconds), clock=clock)
    acquirer.open()
    acquirer.record(folder, Context())
    acquirer.start()
    assert acquirer.wait(60)
    return read_session(folder)


@pytest.mark.parametrize("true_hz", [192, 200, 208])
def test_a_reading_stores_its_true_rate_despite_usb_bursts(front_end, clock, tmp_path, true_hz):
    arrivals_s = np.ceil(scans_s(true_hz) / 0.064) * 0.064
    session = record(front_end(arrivals_s, 200), 11, tmp_path, clock)
    assert session.stream.measured_rate_hz == pytest.approx(true_hz, rel=0.003)
    assert session.context.ending.outcome is Outcome.FINISHED


def test_a_session_stopped_for_its_rate_holds_the_true_one(front_end, clock, tmp_path):
    session = record(front_end(scans_s(100), 200), 11, tmp_path, clock)
    assert "not the stated 200" in session.context.ending.reason
    assert session.stream.measured_rate_hz == pytest.approx(100, rel=0.005)


def measured_on_a_bad_link(seed, *, lasting_delay_s=0.0):
    """Every measurement in 11 s at 1000 Hz, with bursts, jitter, and a computer that stalls."""
    random = np.random.default_rng(seed)
    sent_s = np.arange(0, 11, random.choice([0.016, 0.05, 0.25]))
    arrivals_s = sent_s + random.exponential(0.01, sent_s.size)
    arrivals_s[sent_s > random.uniform(1, 10)] += lasting_delay_s
    for start_s in random.uniform(-1, 11, 3):
        end_s = start_s + random.uniform(0.1, 1.5)
        arrivals_s[(start_s < arrivals_s) & (arrivals_s < end_s)] = end_s
    meter, rates_hz = RateMeter(), {}
    for at_s, sample_s in zip(np.maximum.accumulate(arrivals_s), sent_s, strict=True):
        meter.add(at_s, round(1000 * sample_s))
        if int(at_s) not in rates_hz:
            rates_hz[int(at_s)] = meter.rate_hz(1000)
    return [each for each in rates_hz.values() if each]


def test_a_busy_computer_neither_hides_the_rate_nor_bends_it():
    for seed in range(40):
        rates_hz = measured_on_a_bad_link(seed)
        assert rates_hz[-1] == pytest.approx(1000, rel=0.005)
        assert rates_hz == pytest.approx([1000] * len(rates_hz), rel=0.02)


@pytest.mark.parametrize("delay_s", [0.1, 0.3, 1.0])
def test_a_link_that_falls_behind_for_good_is_no_wrong_rate(delay_s):
    for seed in range(20):
        rates_hz = measured_on_a_bad_link(seed, lasting_delay_s=delay_s)
        assert rates_hz == pytest.approx([1000] * len(rates_hz), rel=0.02)


@pytest.mark.parametrize("stated_hz", [500, 107])
def test_a_full_line_names_the_baud_rate_even_once_the_rate_is_corrected(
    front_end, clock, tmp_path, stated_hz
):
    session = record(front_end(scans_s(960 / 9), stated_hz, baud=9600), 11, tmp_path, clock)
    assert "baud rate of 9600 is too low" in session.context.ending.reason
    for each in (session, session.with_context(corrected_rate_hz=107)):
        assert "unevenly spaced" in why_no_timing(each)


def test_frames_that_a_full_line_drops_name_the_baud_rate():
    check = RateCheck(9600, is_baud_known=True, has_counter=True)
    with pytest.raises(SourceError, match=r"9600 is too low for 1000 .* about 48000"):
        for tenths in range(1, 40):
            check.add(tenths / 10, Totals(100 * tenths, 20 * tenths, 96 * tenths), 1000)


@pytest.mark.parametrize("rate_hz", [100, 500])
def test_a_line_with_room_or_native_usb_is_not_called_full(front_end, rate_hz):
    assert capture(front_end(scans_s(rate_hz), rate_hz, baud=9600), 4).duration_s == 4


@pytest.mark.parametrize(("most_lines", "held_s"), [(455, 1.5), (4, 1.5), (100, 4.8)])
def test_lines_that_were_held_up_leave_no_gap_and_keep_their_time(front_end, most_lines, held_s):
    arrivals_s = scans_s(500)
    arrivals_s[(arrivals_s > 1) & (arrivals_s < 1 + held_s)] = 1 + held_s
    numbers = capture(front_end(arrivals_s, 500, most_lines=most_lines), 8).samples[0]
    assert np.array_equal(numbers, 7 + np.arange(4000))


def scans_of(data, **options):
    blocks = TextForm(500, None, **options).feed(data)
    return [row for each in blocks for row in enumerate(each.values.T.tolist(), each.start_index)]


@pytest.mark.parametrize("scan", [b"512,498\n", b"A0:512 A1:498\n"])
@pytest.mark.parametrize("status", [b"BPM:72 IBI:833\n", b"Heart beat!\n", b"# t=5\n", b"T:36\n"])
def test_a_status_line_is_no_sample_and_takes_no_time(scan, status):
    assert scans_of(30 * (5 * scan + status)) == list(enumerate(143 * [[512, 498]]))


@pytest.mark.parametrize("damaged", [b"A0:512 B1:498\n", b"A0:nan A1:4\n", b"nan,nan\n"])
def test_a_damaged_scan_with_letters_is_still_a_gap(damaged):
    scan = b"A0:512 A1:498\n"
    assert [index for index, _ in scans_of(100 * scan + damaged + scan)[-2:]] == [92, 94]


@pytest.mark.parametrize("banner", [b"offset:100\n", b"low:1 high:2\n", b"100\n"])
@pytest.mark.parametrize("scan", [b"512,498\n", b"A0:512 A1:498\n"])
def test_a_banner_of_like_lines_does_not_fix_the_columns(banner, scan):
    scans = scans_of(20 * banner + 120 * scan, may_print_numbers=True)
    assert scans == list(enumerate(113 * [[512, 498]]))


@pytest.mark.parametrize(
    ("cause", "words"),
    [
        ("PermissionError(13, 'Access is denied.', None, 5)", "in use"),
        ("PermissionError(13, '拒绝访问。', None, 5)", "in use"),
        ("PermissionError(13, 'A device is not functioning.', None, 31)", "not working"),
        ("PermissionError(13, 'The media is write protected.', None, 19)", "Cannot open"),
    ],
)
def test_windows_errors_are_told_apart_by_their_code(monkeypatch, cause, words):
    def refuse(*_, **__):
        raise serial.SerialException(f"could not open port 'COM9': {cause}")

    monkeypatch.setattr(serial, "serial_for_url", refuse)
    with pytest.raises(SourceError, match=words):
        SerialPort("COM9", 115200)
