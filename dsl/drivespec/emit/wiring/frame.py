"""The border with its grid references (after ISO 5457) and the title block (after ISO 7200)."""

from drivespec.emit.wiring.canvas import LARGE, LEADING, SMALL, TEXT, Canvas, Face
from drivespec.emit.wiring.lettering import wrap
from drivespec.model.machine import Project
from drivespec.records import frozen

LEFT, TOP, RIGHT, BOTTOM = 20.0, 10.0, 287.0, 200.0
_ROW = 10.0
BLOCK_TOP = BOTTOM - 2 * _ROW
_COLUMNS, _ROWS = "123456", "ABCD"
_CAPTION = 1.8


@frozen
class Heading:
    """What the title block says. `alarm` marks a `status` that must not be overlooked."""

    project: Project
    source: str
    axis: str
    subject: str
    status: str
    alarm: bool


def draw_frame(canvas: Canvas, heading: Heading, sheet: int, sheets: int) -> None:
    with canvas.layer("frame"):
        canvas.box(LEFT, TOP, RIGHT, BOTTOM, "thick")
        _grid_references(canvas)
        _title_block(canvas, heading, sheet, sheets)


def _title_block(canvas: Canvas, heading: Heading, sheet: int, sheets: int) -> None:
    project = heading.project
    upper = (
        ("Project", project.title, 75, False),
        ("Diagram", heading.subject, 75, True),
        ("Axis", heading.axis, 57, True),
        ("Status", heading.status, 60, heading.alarm),
    )
    lower = (
        ("Customer", project.customer, 75, False),
        ("Compiled from", heading.source, 40, False),
        ("Author", project.author, 35, False),
        ("Number", project.number, 57, False),
        ("Date", project.date, 25, False),
        ("Revision", project.revision, 17, False),
        ("Sheet", f"{sheet} / {sheets}", 18, False),
    )
    for top, cells in ((BLOCK_TOP, upper), (BLOCK_TOP + _ROW, lower)):
        left = LEFT
        for caption, text, room, bold in cells:
            _cell(canvas, left, top, room, caption, text, bold)
            left += room


def _cell(canvas: Canvas, left: float, top: float, room: float, caption: str, text: str, bold: bool) -> None:
    canvas.box(left, top, left + room, top + _ROW)
    canvas.text((left + 1.5, top + 2.5), caption, _CAPTION)
    face: Face = "bold" if bold else "plain"
    for size in (LARGE, TEXT):
        if len(lines := wrap(text, room - 3, size, bold)) <= 1:
            canvas.lines((left + 1.5, top + 7.5), lines, size, face=face)
            return
    size = 2.2
    canvas.lines((left + 1.5, top + 8.7 - size * LEADING), wrap(text, room - 3, size, bold, most=2), size, face=face)


def _grid_references(canvas: Canvas) -> None:
    step = (RIGHT - LEFT) / len(_COLUMNS)
    for index, name in enumerate(_COLUMNS):
        x = LEFT + index * step
        for y in (TOP - 5, BOTTOM):
            canvas.text((x + step / 2, y + 3.5), name, SMALL, "middle")
            if index:
                canvas.line((x, y), (x, y + 5), pen="thin")
    step = (BOTTOM - TOP) / len(_ROWS)
    for index, name in enumerate(_ROWS):
        y = TOP + index * step
        for x in (LEFT - 5, RIGHT):
            canvas.text((x + 2.5, y + step / 2 + 1), name, SMALL, "middle")
            if index:
                canvas.line((x, y), (x + 5, y), pen="thin")
