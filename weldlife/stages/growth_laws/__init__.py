"""The growth law stage: laws that are given, or fitted to test records."""
