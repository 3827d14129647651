"""A plan as orbit data messages (CCSDS 502.0), in KVN.

`track` flies the burn. `oem` writes that orbit and `opm` the burn, in `kvn`'s lines and with `remarks`
as comments. For the operator's own OEM, `ephemeris` reads it, `agreement` holds it against the
conjunction, and `overlay` adds the burn.
"""
