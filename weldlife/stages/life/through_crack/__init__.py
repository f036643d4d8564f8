"""The life of a through crack in a plate, with or without patches."""
