"""The `toughness` section: J and K_J from a measured record and an η table."""
