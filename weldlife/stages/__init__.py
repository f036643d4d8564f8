"""The sections of a study, a folder each. docs/architecture.md names the files in each."""
