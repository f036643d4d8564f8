"""The one reader of the tables that users bring: delimited text and xlsx.

    LOAD = Quantity("load", Dimension.FORCE, ("force", "standard force"))

    source.check_names(LOAD)    # in the entry's validator: refuses misspelt keys
    sheet = source.read()
    sheet.require(LOAD)         # one refusal for all that is missing
    newtons = sheet.numbers(LOAD)

Every fault in a file is a ValueError that names the file, the place and the remedy.

`source.read` goes from bytes to a `CellGrid` (`delimited`, `workbook`), from that to a `Layout`
(`header_search`, `blocks`, `margins`), and gives a `Sheet`. When it is asked for a quantity, that
finds the column (`columns`), reads its cells (`numerals`) and settles its unit (`conversion`).
"""

from weldlife.files.sheets.quantity import Quantity
from weldlife.files.sheets.sheet import Sheet
from weldlife.files.sheets.source import SheetSource
from weldlife.files.sheets.units import Dimension

__all__ = ["Dimension", "Quantity", "Sheet", "SheetSource"]
