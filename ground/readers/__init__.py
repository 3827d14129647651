"""Conjunctions from files, folders and standard input.

`inputs` finds the files, and `formats` decodes them and tells their syntax. A CDM syntax (`kvn`,
`xml_file`, `flat_json`, `flat_csv`) only gathers `fields`; `cdm` gives those their meaning. `table`
reads rows of numbers.
"""

from ground.readers.inputs import Inputs, read

__all__ = ["Inputs", "read"]
