"""A plan or a schedule as orbit data messages (CCSDS 502.0).

`oem` writes the orbit that the thrust gives, `opm` the thrust and `ocm` both, in `kvn`'s lines, with
`remarks` as comments and `propellant`'s masses. For the operator's own orbit, `ephemeris` reads it and
writes it again, `agreement` holds it against the conjunction, and `overlay` finds what the burn changes.
"""
