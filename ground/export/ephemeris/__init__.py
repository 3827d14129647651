"""The operator's own ephemeris: read in any layout, and written again in the same one.

`layouts` tells what a file is. `oem_kvn`, `oem_xml` and `itc` each fill in `model`'s records, which
make the checks that all share, and each can put new states in place of the file's own.
"""
