"""The ground's end of the link: frames, keys, transports, the log and the session that uses them."""
