"""A plan or a schedule as orbit data messages (CCSDS 502.0), in KVN.

`oem` writes the orbit that the thrust gives and `opm` the thrust, in `kvn`'s lines and with `remarks`
as comments. For the operator's own OEM, `ephemeris` reads it, `agreement` holds it against the
conjunction, and `overlay` adds the burn.
"""
