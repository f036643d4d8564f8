"""From a file's bytes to its text."""

import codecs
import re

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_SAMPLE = 2**16
_WESTERN_LETTER = re.compile("[\xa0-\xff]")
_CHINESE_CHARACTER = re.compile("[\u4e00-\u9fff\uf900-\ufaff]")
_KOREAN_WORD = re.compile("[가-힣]{2}")
_RUN_OF_HIGH_BYTES = re.compile(rb"[\x80-\xff]{4}")
# Loggers pad a file with zeros, and DOS programs end it with Ctrl-Z.
_PADDING = "\x00\x1a"


def decode(content: bytes, encoding: str | None = None) -> tuple[str, str | None]:
    """The text, with \\n for every line end, and the code page if that had to be inferred.

    A byte-order mark outranks `encoding`.
    """
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    encoding = marked or encoding or _unmarked_unicode(content)
    inferred = None
    if encoding is None:
        encoding = inferred = _code_page(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, "replace").count("\n") + 1
        raise ValueError(f"line {line} is not {encoding} text; save the file as UTF-8") from None
    text = text.rstrip(_PADDING).replace("\ufeff", "")
    if (binary := text.find("\x00")) >= 0:
        line = text.count("\n", 0, binary) + 1
        raise ValueError(f"line {line} holds binary data, not text; export or save the file again")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), inferred


def _unmarked_unicode(content: bytes) -> str | None:
    # In UTF-16, every other byte of a digit or Latin letter is zero.
    sample = content[:_SAMPLE].rstrip(b"\0")
    even_zeros, odd_zeros = sample[::2].count(0), sample[1::2].count(0)
    if max(even_zeros, odd_zeros) > len(sample) / 8:
        return "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
    if _decoded(content, "utf-8") is not None or _is_damaged_utf8(content):
        return "utf-8"
    return None


def _is_damaged_utf8(content: bytes) -> bool:
    """UTF-8 with a stray byte is still UTF-8: a code page would garble all of its other text."""
    text = content[:_SAMPLE].decode("utf-8", "replace")
    stray = text.count("\ufffd")
    sound = sum(not character.isascii() for character in text) - stray
    is_western = _WESTERN_LETTER.search(text) is not None and _decoded(content, "euc-kr") is None
    return sound > 3 * stray or (is_western and sound >= stray)


def _code_page(content: bytes) -> str:
    """Korean or Western if the bytes have that shape; statistics need more text than tables have.

    Korean has both bytes of a character above 160. Western text has such bytes singly or, as in
    'Größe', in pairs that would be Chinese characters in the Korean code page.
    """
    lines = [line for line in content.splitlines() if not line.isascii()]
    sample = b"\n".join(lines[:1000])
    as_korean = _decoded(sample, "euc-kr")
    if as_korean is not None and not _CHINESE_CHARACTER.search(as_korean):
        return "cp949"
    if not _KOREAN_WORD.search(as_korean or "") and not _RUN_OF_HIGH_BYTES.search(sample):
        return "cp1252" if _decoded(content, "cp1252") is not None else "latin-1"

    from charset_normalizer import from_bytes

    pages = ["cp949", "cp932", "gb18030", "cp950", "cp1251", "cp1252", "cp1250"]
    best = from_bytes(sample, cp_isolation=pages).best()
    return best.encoding if best else "latin-1"


def _decoded(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        return None
