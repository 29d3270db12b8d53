"""The settled months are stored as their differences from a release."""

import random

import pytest

from weim_rse.release import blocks

MEGABYTE = 2**20
SETTLED = random.Random(1).randbytes(4 * MEGABYTE + 5)


@pytest.fixture
def stored(tmp_path):
    """The release's file has another first byte and more at its end, as a database's has."""
    for folder, content in (("settled", SETTLED), ("release", b"!" + SETTLED[1:] + b"tonight")):
        (tmp_path / folder / "parquet").mkdir(parents=True)
        (tmp_path / folder / "parquet" / "rows").write_bytes(content)
    blocks.store(tmp_path / "settled", tmp_path / "release", tmp_path / "stored")
    return tmp_path


def restore(root):
    return blocks.restore(root / "stored", root / "release", root / "again")


def test_only_the_differing_blocks_take_room_and_every_byte_comes_back(stored):
    assert (stored / "stored/parquet/rows").stat().st_size == MEGABYTE // 4
    assert restore(stored)
    assert (stored / "again/parquet/rows").read_bytes() == SETTLED


@pytest.mark.parametrize("name", ["release/parquet/rows", "stored/parquet/rows"])
@pytest.mark.parametrize("harm", ["edited", "cut short", "deleted"])
def test_a_changed_release_or_store_is_not_used(stored, name, harm):
    content = (stored / name).read_bytes()
    (stored / name).unlink()
    if harm != "deleted":
        rest = b"private" + content[-93:] if harm == "edited" else b""
        (stored / name).write_bytes(content[:-100] + rest)
    assert not restore(stored)
