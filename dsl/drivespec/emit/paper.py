"""The paper on which reports and drawings are printed."""

from drivespec.records import frozen


@frozen
class Paper:
    """In millimetres. `name` is what CSS calls it."""

    name: str
    typst_name: str
    workbook_code: int
    long: float
    short: float


A4 = Paper("A4", "a4", 9, 297, 210)
PAPERS = {"a4": A4, "letter": Paper("letter", "us-letter", 1, 279.4, 215.9)}
