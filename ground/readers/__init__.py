"""Conjunctions from files, folders and standard input.

`inputs` finds the files, and `formats` decodes them and tells their syntax. A CDM syntax only gathers
`fields`: `kvn` line by line; `json_file`, `xml_file` and `flat_csv` as trees, which `envelopes` unwraps
and `records` files. `names` says what every key stands for, and `cdm` gives the fields their meaning.
`table` reads rows of numbers.
"""

from ground.readers.inputs import Inputs, read

__all__ = ["Inputs", "read"]
