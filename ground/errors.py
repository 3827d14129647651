"""Errors that a person can put right."""


class UserError(Exception):
    """Its message names the cause and the cure; a command prints it without a traceback."""
