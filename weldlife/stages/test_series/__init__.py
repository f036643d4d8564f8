"""The `test_series` section: S-N curves of fatigue tests in nominal and effective stress."""
