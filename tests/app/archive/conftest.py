import pytest

from app.archive.archive import Archive


@pytest.fixture
def archive(private_home):
    with Archive(private_home / "archive") as opened:
        yield opened
