"""Lists as workbooks.

The few parts of the format that a list needs are written here, and packed without compression, so that the bytes are
the same on every system and depend on no library's version.
"""

import io
import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from drivespec.emit.csv_file import Cell
from drivespec.emit.document.markup import escape
from drivespec.emit.document.palette import WASH
from drivespec.emit.paper import Paper

_FORMATS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_FORMATS}/spreadsheetml/2006/main"'
_RELATIONSHIPS = f"{_FORMATS}/officeDocument/2006/relationships"
_UNIX = 3
_USUAL_WIDTH = 12
_LONGEST_TEXT = 32767
_READ_AS_CODE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")

# The styles by their number. A bold one follows its plain one.
_HEAD, _TEXT, _COUNT, _AMOUNT = 1, 2, 4, 6
_STYLES = (
    f"<styleSheet {_MAIN}>"
    '<numFmts count="1"><numFmt numFmtId="164" formatCode="#,##0.00##"/></numFmts>'
    '<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>'
    '<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>'
    f'<fill><patternFill patternType="solid"><fgColor rgb="FF{WASH[1:].upper()}"/></patternFill></fill></fills>'
    '<borders count="2"><border><left/><right/><top/><bottom/><diagonal/></border>'
    '<border><left/><right/><top/><bottom style="thin"/><diagonal/></border></borders>'
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>'
    '<cellXfs count="8"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>'
    '<xf numFmtId="0" fontId="1" fillId="2" borderId="1" xfId="0" applyFont="1" applyFill="1" applyBorder="1"/>'
    + "".join(
        # The quote prefix keeps a text from turning into a formula when someone edits it.
        f'<xf numFmtId="{shape}" fontId="{bold}" fillId="0" borderId="0" xfId="0" quotePrefix="{int(not shape)}" '
        'applyNumberFormat="1" applyFont="1" applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>'
        for shape in (0, 1, 164)
        for bold in (0, 1)
    )
    + '</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
)


class Sheet(NamedTuple):
    """The last `totals` rows are bold, and no filter hides them. `widths` are in characters, by column."""

    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    widths: Mapping[str, int]
    totals: int = 0

    def filtered(self, fixed: str = "") -> str:
        last_column, last_row = _column(len(self.header) - 1), len(self.rows) - self.totals + 1
        return f"{fixed}A{fixed}1:{fixed}{last_column}{fixed}{last_row}"


def workbook(sheets: Sequence[Sheet], paper: Paper) -> bytes:
    places = [f"worksheets/sheet{number}.xml" for number in range(1, len(sheets) + 1)]
    inner = {**dict.fromkeys(places, "worksheet"), "styles.xml": "styles"}
    parts = {
        "[Content_Types].xml": _content_types({"workbook.xml": "sheet.main", **inner}),
        "_rels/.rels": _relationships({"xl/workbook.xml": "officeDocument"}),
        "xl/workbook.xml": _contents(sheets),
        "xl/_rels/workbook.xml.rels": _relationships(inner),
        "xl/styles.xml": _STYLES,
        **{f"xl/{place}": _worksheet(sheet, paper) for place, sheet in zip(places, sheets, strict=True)},
    }
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, xml in parts.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system = _UNIX
            declared = f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n{xml}'
            archive.writestr(entry, declared.encode(errors="replace"))
    return buffer.getvalue()


def _content_types(kinds: Mapping[str, str]) -> str:
    stem = "application/vnd.openxmlformats"
    return (
        f'<Types xmlns="{_FORMATS}/package/2006/content-types">'
        f'<Default Extension="rels" ContentType="{stem}-package.relationships+xml"/>'
        '<Default Extension="xml" ContentType="application/xml"/>'
        + "".join(
            f'<Override PartName="/xl/{place}" ContentType="{stem}-officedocument.spreadsheetml.{kind}+xml"/>'
            for place, kind in kinds.items()
        )
        + "</Types>"
    )


def _relationships(kinds: Mapping[str, str]) -> str:
    each = (
        f'<Relationship Id="rId{number}" Type="{_RELATIONSHIPS}/{kind}" Target="{place}"/>'
        for number, (place, kind) in enumerate(kinds.items(), 1)
    )
    return f'<Relationships xmlns="{_FORMATS}/package/2006/relationships">{"".join(each)}</Relationships>'


def _contents(sheets: Sequence[Sheet]) -> str:
    listed = (f'<sheet name="{sheet.name}" sheetId="{n}" r:id="rId{n}"/>' for n, sheet in enumerate(sheets, 1))
    ranges = (
        f'<definedName name="_xlnm._FilterDatabase" localSheetId="{index}" hidden="1">'
        f"{sheet.name}!{sheet.filtered('$')}</definedName>"
        f'<definedName name="_xlnm.Print_Titles" localSheetId="{index}">{sheet.name}!$1:$1</definedName>'
        for index, sheet in enumerate(sheets)
    )
    return (
        f'<workbook {_MAIN} xmlns:r="{_RELATIONSHIPS}"><bookViews><workbookView/></bookViews>'
        f"<sheets>{''.join(listed)}</sheets><definedNames>{''.join(ranges)}</definedNames></workbook>"
    )


def _worksheet(sheet: Sheet, paper: Paper) -> str:
    columns = (
        f'<col min="{number}" max="{number}" width="{sheet.widths.get(title, _USUAL_WIDTH) + 1}" customWidth="1"/>'
        for number, title in enumerate(sheet.header, 1)
    )
    rows = (
        f'<row r="{number}">{"".join(_cells(row, number, bold=number > len(sheet.rows) + 1 - sheet.totals))}</row>'
        for number, row in enumerate((sheet.header, *sheet.rows), 1)
    )
    return (
        f'<worksheet {_MAIN}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews><sheetView workbookViewId="0">'
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'
        f'<cols>{"".join(columns)}</cols><sheetData>{"".join(rows)}</sheetData><autoFilter ref="{sheet.filtered()}"/>'
        f'<pageSetup paperSize="{paper.workbook_code}" fitToHeight="0" orientation="landscape"/></worksheet>'
    )


def _cells(row: Sequence[Cell], number: int, *, bold: bool) -> Iterator[str]:
    for index, cell in enumerate(row):
        place = f"{_column(index)}{number}"
        if isinstance(cell, str) and cell:
            text = _READ_AS_CODE.sub("_x005F_", escape(cell[:_LONGEST_TEXT]))
            style = _HEAD if number == 1 else _TEXT + bold
            yield f'<c r="{place}" s="{style}" t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
        elif cell:
            yield f'<c r="{place}" s="{(_COUNT if isinstance(cell, int) else _AMOUNT) + bold}"><v>{cell}</v></c>'


def _column(index: int) -> str:
    return (_column(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
