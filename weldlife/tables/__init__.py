"""The fitted tables, the formats that they are stored in, and those that ship."""
