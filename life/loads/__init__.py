"""What a part carries: cycles of nominal stress, and residual stress."""
