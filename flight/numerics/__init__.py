"""Vectors, polynomials and elementary functions, without libm."""
