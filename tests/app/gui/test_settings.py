import pytest

from app.gui.kit.settings import user_settings

DAMAGED = [
    rb"@Variant(\0\0\0\x7f\0\0\0\x18PySide::PyObjectWrapper\0\0\0\0\x3\x61\x62\x63)",
    rb'"@Variant(\0\0\0\t\x7f\xff\xff\xff)"',  # Qt would abort, out of memory
    rb"a, @Variant(\0\0\0\t\x7f\xff\xff\xff)",
    b"a, b",
    b"@Invalid()",
]


@pytest.mark.parametrize("entry", DAMAGED)
def test_a_damaged_setting_counts_as_missing(qapp, private_home, entry):
    path = private_home / "settings.ini"
    path.write_bytes(b"[General]\noperator=" + entry + b"\ntheme=dark\n\xff\0[[\n")
    settings = user_settings()
    assert (settings.value("operator", ""), settings.value("theme")) == ("", "dark")
    settings.setValue("operator", "@Variant(Lin, Dr")
    settings.sync()
    assert user_settings().value("operator") == "@Variant(Lin, Dr"


def test_the_window_opens_on_damaged_settings(private_home, request):
    keys = [b"language", b"theme", b"geometry", b"operator", b"examination"]
    lines = [key + b"=" + entry for key, entry in zip(keys, DAMAGED, strict=True)]
    (private_home / "settings.ini").write_bytes(b"\n".join([b"[General]", *lines]))
    assert request.getfixturevalue("open_window")("patients").isVisible()
