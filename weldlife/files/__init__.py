"""Reading the files that users bring, and writing result files."""
