"""Builds wheels. It is imported by pip, and by nothing in the product."""
