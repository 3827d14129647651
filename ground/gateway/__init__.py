"""One link and one command counter, shared by several commands, a watched folder and Yamcs."""
