"""Reads the input folder into the build database's `raw` schema.

`load` takes the folder and `reader` each file: `open` makes sheets of it, `sheets` reads them as
tables, and `store` keeps the rows, one for each key. `cells` reads single values, `tables` declares
the inputs, and `oasis` holds all that is special to OASIS downloads.
"""

from weim_rse.inputs.old_names import install, old_module

install()
__getattr__ = old_module
