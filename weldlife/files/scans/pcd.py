"""The Point Cloud Library's PCD files: ascii, binary and binary_compressed."""

import io
import re

import numpy as np

from fitting.values import Floats


def read_pcd(content: bytes) -> Floats:
    """The points (n, 3). Those that the scanner did not measure are NaN."""
    found = re.search(rb"(?im)^DATA[ \t]+(\w+)[ \t]*\r?\n", content[:10_000])
    if not found:
        raise ValueError("there is no DATA line, so this is not a PCD file")
    text = content[: found.start()].decode("utf-8-sig", "replace")
    lines = [line.split() for line in text.splitlines()]
    header = {words[0].upper(): words[1:] for words in lines if words}
    names = [name.lower() for name in header.get("FIELDS", [])]
    if not {"x", "y", "z"} <= set(names):
        raise ValueError("its FIELDS do not include x, y and z")
    columns = [names.index(axis) for axis in "xyz"]
    widths = [int(width) for width in header.get("COUNT", ["1"] * len(names))]
    grid = [int(header[key][0]) for key in ("WIDTH", "HEIGHT") if key in header]
    count = int(header["POINTS"][0]) if "POINTS" in header else int(np.prod(grid))
    body, storage = content[found.end() :], found[1].decode().lower()

    if storage == "ascii":
        places = [sum(widths[:column]) for column in columns]
        points = np.loadtxt(io.BytesIO(body), usecols=places, ndmin=2)
        if len(points) < count:
            raise ValueError(f"it holds {len(points)} of its {count} points; it was cut short")
        return points
    kinds = zip(header["TYPE"], header["SIZE"], widths, strict=True)
    record = np.dtype([("", f"<{kind.lower()}{size}", (width,)) for kind, size, width in kinds])
    if storage == "binary":
        rows = np.frombuffer(body, record, count)
        return np.hstack([rows[f"f{column}"] for column in columns]).astype(float)
    if storage != "binary_compressed":
        raise ValueError(f"its DATA is stored as {storage!r}, which is not a PCD form")
    # Compressed data is stored field by field, not point by point.
    packed_size = int.from_bytes(body[:4], "little")  # the expanded size follows it
    data = _expand_lzf(body[8 : 8 + packed_size])
    starts = np.cumsum([0] + [record[i].itemsize * count for i in range(len(names))])
    fields = [np.frombuffer(data, record[i].base, count, starts[i]) for i in columns]
    return np.column_stack(fields).astype(float)


def _expand_lzf(packed: bytes) -> bytearray:
    data, at = bytearray(), 0
    while at < len(packed):
        control = packed[at]
        if control < 32:
            data += packed[at + 1 : at + control + 2]
            at += control + 2
            continue
        length = (control >> 5) + 2
        if length == 9:
            at += 1
            length += packed[at]
        back = ((control & 31) << 8) + packed[at + 1] + 1
        at += 2
        # A copy that is longer than its distance back repeats itself.
        start = len(data) - back
        data += (data[start : start + length] * (length // back + 1))[:length]
    return data
