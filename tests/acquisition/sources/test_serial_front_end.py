import os
import sys
from contextlib import closing
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from acquisition.simulator.front_end import VirtualFrontEnd
from acquisition.sources.limited import capture
from acquisition.sources.serial_forms import FramedForm, TextForm
from acquisition.sources.serial_front_end import SerialFrontEnd
from acquisition.sources.serial_port import SerialPort
from acquisition.sources.source import SourceError
from firmware_protocol.framing import Frame, encode_frame
from firmware_protocol.front_end import SampleFormat, Samples, encode_samples
from tests.firmware_protocol.cutting import CUTS, cut

FORMAT = SampleFormat(channel_count=1, rate_hz=20, raw_range=(0, 1023))
START = b"8\r\nets Jun  8 2016 00:22:57\r\nRate: 500\r\n\xff\xfe\r\n" + 7 * b"1,1\r\n"


def frame(counter, form=FORMAT):
    return encode_frame(encode_samples(Samples(format=form, counter=counter, values=(7,) * 10), 0))


def starts(form, data):
    return [block.start_index for block in form.feed(data)]


def ramps(times_s):
    return np.array([times_s, -times_s]) / 10


def test_the_counter_may_wrap_even_inside_a_gap():
    assert starts(FramedForm(), frame(2**32 - 15) + frame(2**32 - 5) + frame(5)) == [0, 10, 20]
    assert starts(FramedForm(), frame(2**32 - 15) + frame(5)) == [0, 20]


def test_a_restart_on_opening_is_only_a_gap():
    assert starts(FramedForm(), frame(900) + frame(0) + frame(10)) == [0, 11, 21]


def test_the_boot_after_such_a_restart_is_a_gap_of_its_true_length():
    form = FramedForm()
    assert starts(form, frame(900)) == [0]
    form.note_silence(1.6)
    assert starts(form, frame(0)) == [round(1.6 * FORMAT.rate_hz)]


@pytest.mark.parametrize(
    ("last", "words"),
    [
        (frame(0), "restarted"),
        (frame(920, replace(FORMAT, rate_hz=40)), "restarted"),
        (encode_frame(Frame(1, 0, b"\x02" + bytes(20))), "version 2"),
    ],
)
def test_a_changed_device_stops_the_stream_after_the_good_samples(last, words):
    blocks = FramedForm().feed(frame(900) + frame(910) + last)
    assert [next(blocks).start_index, next(blocks).start_index] == [0, 10]
    with pytest.raises(SourceError, match=words):
        next(blocks)


def test_text_skips_the_banner_and_leaves_a_gap_for_each_garbled_line():
    lines = b"512,498\r\n51\xf8,4\r\n513,497\r\n514\r\n515,499516,4\r\n5170,1\r\n518,495\r\n519,4"
    blocks = TextForm(500, (0, 1023)).feed(START + lines)
    assert [(block.start_index, block.values.T.tolist()) for block in blocks] == [
        (0, [[512, 498]]),
        (2, [[513, 497]]),
        (6, [[518, 495]]),
    ]


def test_a_real_front_end_is_not_called_simulated():
    for form, data in ((FramedForm(), frame(0)), (TextForm(500, None), 100 * b"A0:1,A1:2\n")):
        assert starts(form, data) == [0]
        assert not form.description.simulated


def test_text_outside_the_stated_range_from_the_start_is_refused():
    with pytest.raises(SourceError, match="2048, 3, outside"):
        starts(TextForm(500, (0, 1023)), START + b"2048,3\n")


@pytest.mark.parametrize("new_form", [FramedForm, lambda: TextForm(500, None)])
@given(
    pieces=st.lists(st.binary(max_size=9) | st.sampled_from([START, b"2,3\n", None]), max_size=25),
    cuts=CUTS,
)
def test_any_bytes_give_the_same_rising_samples_however_split(new_form, pieces, cuts):
    data = b"".join(frame(10 * at) if piece is None else piece for at, piece in enumerate(pieces))

    def samples(parts):
        form = new_form()
        blocks = [block for part in parts for block in form.feed(part)]
        return [row for b in blocks for row in enumerate(b.values.T.tolist(), b.start_index)]

    whole = samples([data])
    assert samples(cut(data, cuts)) == whole
    assert np.all(np.diff([index for index, _ in whole]) > 0)


@pytest.fixture
def text_device(clock):
    with closing(VirtualFrontEnd(ramps, clock, rate_hz=500, text=True)) as device:
        yield device


def connect(device, form, columns=(0, 1)):
    return SerialFrontEnd(device.url, form, columns, clock=device)


@pytest.mark.parametrize(("stated_hz", "within_s"), [(1000, 3), (250, 3), (550, 5), (450, 5)])
def test_a_wrong_stated_rate_is_caught_and_the_true_one_named(
    text_device, clock, stated_hz, within_s
):
    with pytest.raises(
        SourceError, match=f"about 500 samples a second, not the stated {stated_hz}"
    ):
        capture(connect(text_device, TextForm(stated_hz, None)), 60)
    assert clock.now_s() < within_s


def test_a_slightly_fast_clock_and_a_busy_computer_are_no_wrong_rate(text_device, clock):
    with closing(connect(text_device, TextForm(495, None), [1])) as source:
        source.open()
        end_index = 0
        for count in range(600):
            clock.sleep(3 if count % 200 == 0 else 0)
            block = source.read()
            assert block.start_index == end_index
            end_index = block.end_index
    assert block.values.max() < 0


@pytest.mark.parametrize("reads", [2, 20])
def test_a_silence_in_text_becomes_a_gap_of_about_its_length(text_device, reads):
    with closing(connect(text_device, TextForm(500, None))) as source:
        source.open()
        before = source.read()
        text_device.stalled = True
        assert [source.read() for _ in range(reads)] == reads * [None]
        text_device.stalled = False
        after = next(filter(None, (source.read() for _ in range(8))))
    lost_s = (after.values[0, 0] - before.values[0, -1]) / 655.36
    assert (after.start_index - before.end_index) / 500 == pytest.approx(lost_s, abs=0.03)
    assert lost_s > 0.1 * reads


@pytest.mark.parametrize(
    ("resumption", "expected"),
    [
        ([b"2,498\n" + 499 * b"1,1\n"], [(1, 500)]),  # only held up
        ([b"7,7\n1,1\n"], [(500, 1)]),  # not 517,7
        ([b"\xff", b"Booting\n", b"1,1\n"], [(501, 1)]),
    ],
)
def test_text_that_resumes_keeps_its_time_and_invents_no_sample(resumption, expected):
    form, blocks = TextForm(500, None), []
    assert starts(form, START + b"1,1\n51") == [0]
    for data in resumption:
        form.note_silence(1.0)
        blocks += form.feed(data)
    assert [(block.start_index, block.values.shape[1]) for block in blocks] == expected


def test_opening_says_what_is_wrong(text_device):
    with pytest.raises(SourceError, match="cannot be read as samples"):
        connect(text_device, FramedForm()).open()
    with pytest.raises(SourceError, match="only channels 0 to 1"):
        connect(text_device, TextForm(500, None), [2]).open()
    text_device.stalled = True
    with pytest.raises(SourceError, match="no samples for 5 s"):
        connect(text_device, FramedForm()).open()


def test_a_missing_port_or_unknown_scheme_is_a_plain_error(tmp_path):
    for address in (str(tmp_path / "absent"), "nonsense://"):
        with pytest.raises(SourceError, match="Cannot open"):
            SerialPort(address, 115200)


def test_samples_sent_just_before_the_link_drops_are_delivered(text_device):
    with closing(connect(text_device, TextForm(500, None))) as source:
        source.open()
        end_index = source.read().end_index
        text_device.sleep(1)
        text_device.unplug()
        assert source.read().end_index == end_index + 500
        with pytest.raises(SourceError, match="disconnected"):
            source.read()


@pytest.mark.skipif(sys.platform != "linux", reason="needs a pseudo-terminal")
def test_a_real_terminal_passes_every_byte_is_exclusive_and_may_vanish():
    device, terminal = os.openpty()
    name = os.ttyname(terminal)
    os.close(terminal)
    with closing(SerialPort(name, 115200)) as port:
        with pytest.raises(SourceError, match="in use"):
            SerialPort(name, 115200)
        os.write(device, bytes(range(256)))
        received = b""
        while len(received) < 256:
            received += port.read()
        assert received == bytes(range(256))
        os.close(device)
        with pytest.raises(SourceError, match="disconnected"):
            port.read()
