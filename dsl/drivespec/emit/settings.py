"""What a build writes beside the usual files, and how it shows numbers. None of it changes `result.json`."""

from typing import TYPE_CHECKING

from drivespec.emit.paper import A4, Paper
from drivespec.records import frozen

if TYPE_CHECKING:
    from drivespec.purchasing.prices import PriceList


@frozen
class OutputSettings:
    pdf: bool = False
    xlsx: bool = False
    prices: "PriceList | None" = None
    decimal_comma: bool = False
    us_units: bool = False
    dxf: bool = False
    plain_csv: bool = False
    paper: Paper = A4


PLAIN = OutputSettings()
