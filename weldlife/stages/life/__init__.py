"""The life stage: from tables, a growth law and a load to a number of cycles."""
