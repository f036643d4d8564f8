"""The life by IIW's effective notch stress."""
