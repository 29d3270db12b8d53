"""Writes a Parquet file, which may start with an earlier file's rows, copied without decoding."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import BinaryIO

import pyarrow as pa
import pyarrow.parquet as pq

ROW_GROUP_ROWS = 122_880
# A file is this mark, the row groups, the footer, the footer's length in 4 bytes, and the mark.
_MARK = b"PAR1"


def can_write(types: Iterable[object]) -> bool:
    """Whether `write_parquet` takes columns of these DuckDB types. Arrow writes no interval."""
    return not any("INTERVAL" in str(kind) for kind in types)


def write_parquet(rows: pa.RecordBatchReader, path: Path, base: Path | None = None) -> None:
    """Write the rows of `base`, a file that this function wrote, and then `rows`."""
    footers: list[pq.FileMetaData] = []
    with (
        pa.OSFile(str(path), "wb") as sink,
        pq.ParquetWriter(
            sink,
            rows.schema,
            compression="zstd",
            compression_level=1,
            # Megawatts seldom repeat enough for a dictionary, and trying one takes time.
            use_dictionary=[f.name for f in rows.schema if not pa.types.is_floating(f.type)],
            store_schema=False,
            metadata_collector=footers,
        ) as writer,
    ):
        if base:
            # The old row groups keep their offsets, and the writer takes the new ones' from here.
            _copy_row_groups(base, sink)
        for batch in rows:
            writer.write_batch(batch)
    if base:
        footer, text = pq.read_metadata(base), pa.BufferOutputStream()
        footer.append_row_groups(footers[0])
        footer.write_metadata_file(text)
        with path.open("r+b") as file:
            file.seek(_footer_start(file))
            file.truncate()
            file.write(text.getvalue().to_pybytes().removeprefix(_MARK))


def _copy_row_groups(source: Path, sink: pa.NativeFile) -> None:
    with source.open("rb") as file:
        end = _footer_start(file)
        file.seek(len(_MARK))
        while block := file.read(min(2**22, end - file.tell())):
            sink.write(block)


def _footer_start(file: BinaryIO) -> int:
    length_start = file.seek(-4 - len(_MARK), os.SEEK_END)
    return length_start - int.from_bytes(file.read(4), "little")
