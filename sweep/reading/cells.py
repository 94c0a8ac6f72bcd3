"""The cells of a CSV, TSV or XLSX file, before anything is made of them."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from sweep.errors import InputError
from sweep.reading.decoding import MAX_FILE_BYTES, decode, read_bytes

MAX_COLUMNS = 500
MAX_UNPACKED_BYTES = 6 * MAX_FILE_BYTES
NO_VALUE = "(a formula with no saved value)"

Cell = str | float | bool
Rows = Iterator[tuple[int, list[Cell]]]


class Percent(str):
    """A number that a workbook shows as a percentage.

    Its point says nothing of how text is typed.
    """


@dataclass(frozen=True)
class Reading:
    """One way to read a file: a worksheet, or its text with one delimiter."""

    rows: Callable[[], Rows]  # each with its line number
    delimiter: str = ""


def readings(path: Path) -> list[Reading]:
    """The ways in which a file might hold a table."""
    data = read_bytes(path)
    if data.startswith(b"PK\x03\x04"):
        return _worksheets(data, path)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            f"{path}: is an old or password-protected workbook. Save it as XLSX or CSV."
        )
    content = decode(data, path)
    declared = re.match(r'"?sep=(.)"?[,;\t ]*\n', content, re.IGNORECASE)
    if declared:
        content = "\n" + content[declared.end() :]
    return [
        Reading(partial(_text_rows, content, delimiter, path), delimiter)
        for delimiter in (declared[1] if declared else ",;\t|")
    ]


def _text_rows(content: str, delimiter: str, path: Path) -> Rows:
    ended = False

    def lines() -> Iterator[str]:
        nonlocal ended
        yield from io.StringIO(content)
        ended = True

    reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if ended:  # the reader ran out of text inside a quote, and swallowed the rows after it
                raise csv.Error("a quote is never closed")
            yield line, [cell.strip() for cell in cells]
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{path}, line {line}: {error}.") from None


def _worksheets(data: bytes, path: Path) -> list[Reading]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(entry.file_size for entry in archive.infolist())
        if unpacked > MAX_UNPACKED_BYTES:
            raise InputError(
                f"{path}: unpacks too large. Allowed: up to {MAX_UNPACKED_BYTES // 10**6} MB."
            )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            # Only the second reading tells an empty cell from a formula that was never computed.
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=computed)
                for computed in (True, False)
            )
    except InputError:
        raise
    except Exception as error:  # openpyxl raises whatever its XML and zip readers do
        raise InputError(f"{path}: is not a readable XLSX workbook ({error}).") from None
    return [
        Reading(partial(_sheet_rows, sheet, formulas[sheet.title], path))
        for sheet in values.worksheets
        if sheet.sheet_state == "visible"
    ]


def _sheet_rows(values: Any, formulas: Any, path: Path) -> Rows:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs state a wrong size, which would cut the table
    try:
        for line, pairs in enumerate(zip(values.iter_rows(), formulas.iter_rows(), strict=True), 1):
            yield line, [_cell(value, formula) for value, formula in zip(*pairs, strict=True)]
    except Exception as error:
        raise InputError(f"{path}: is not a readable XLSX workbook ({error}).") from None


def _cell(cell: Any, source: Any) -> Cell:
    value = cell.value
    if value is None:
        # A formula whose result is empty text is saved with the type of text.
        return NO_VALUE if source.data_type == "f" and cell.data_type == "n" else ""
    if isinstance(value, bool):
        return value
    if isinstance(value, int | float):
        shown_as_percent = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or "")
        return Percent(f"{100 * value:.10g}%") if shown_as_percent else float(value)
    return str(value).strip().removesuffix(" 00:00:00")
