"""The records, settings and errors that the Python API and every command share."""
