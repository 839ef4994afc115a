"""Reading a user's file as text, whatever its encoding."""

import codecs
import re
from pathlib import Path

MAX_BYTES = 100 * 2**20

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CHINESE_HEADERS = re.compile("时间|時間|日期|流量|水位|库容|庫容|高程")


def read_bytes(path: Path) -> bytes:
    """The file's content, if it is within the size limit."""
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise ValueError(f"cannot read {path}: {error.strerror}") from None
    if len(content) > MAX_BYTES:
        raise ValueError(f"{path} is larger than the limit of {MAX_BYTES // 2**20} MB")
    return content


def decode(path: Path, content: bytes | None = None) -> str:
    """UTF-8, UTF-16, GBK or a Windows code page. Only headers depend on which legacy page it is; numbers do not."""
    content = read_bytes(path) if content is None else content
    encoding = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    if encoding is None and content[:400].count(0) > len(content[:400]) / 4:
        encoding = "utf-16-le" if content[1:400:2].count(0) > content[:400:2].count(0) else "utf-16-be"
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        text = _legacy(content)
    if "\0" in text.rstrip("\0"):
        raise ValueError(f"{path} is not a text file or a spreadsheet")
    return text.rstrip("\0\x1a").replace("\ufeff", "")


def _legacy(content: bytes) -> str:
    """A table has too few letters for statistics alone, so known headers and units decide first."""
    for encoding in ("gb18030", "big5"):
        if _CHINESE_HEADERS.search(text := content.decode(encoding, errors="replace")):
            return text
    if re.search(rb"(m|ft)\xb3", content):
        return content.decode("cp1252", errors="replace")
    from charset_normalizer import from_bytes

    guess = from_bytes(content, cp_isolation=["cp1252", "cp1250", "cp1251", "gb18030", "cp932"]).best()
    return content.decode("cp1252", errors="replace") if guess is None else str(guess)
