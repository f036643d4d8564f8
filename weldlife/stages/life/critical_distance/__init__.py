"""The life by the theory of critical distances."""
