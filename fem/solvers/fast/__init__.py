"""Conjugate gradients with a multigrid preconditioner, in compiled kernels."""
