"""The application: the event table, the trigger and the saved state, behind one `step`."""
