"""Monte Carlo lives: seeded random parts, and the statistics of their lives."""
