"""The one reader of the tables that users bring: delimited text and xlsx.

    LOAD = Quantity("load", Dimension.FORCE, ("force", "standard force"))

    source.check_names(LOAD)    # in the entry's validator: refuses misspelt keys
    sheet = source.read()
    sheet.require(LOAD)         # one refusal for all that is missing
    newtons = sheet.numbers(LOAD)

Every fault in a file is a ValueError that names the file, the place and the remedy.
"""

from weldlife.files.sheets.quantity import Quantity
from weldlife.files.sheets.sheet import Sheet
from weldlife.files.sheets.source import SheetSource
from weldlife.files.sheets.units import Dimension

__all__ = ["Dimension", "Quantity", "Sheet", "SheetSource"]
