"""Limits on what is read, far above real use. `docs/file-formats.md` states them."""

FILES = 200_000
FILE_BYTES = 50 * 2**30
ROWS_IN_A_FILE = 1_000_000_000
LINE_CHARACTERS = 1_000_000
COLUMNS = 2_000
# Different spellings of times or labels in one column. Thirty years have 3.2 million intervals.
DISTINCT_VALUES = 4_000_000

# An archive may unpack to this many times its size, and always to UNPACKED_BYTES_ALLOWED.
EXPANSION = 300
UNPACKED_BYTES_ALLOWED = 64 * 2**20
ARCHIVE_DEPTH = 3
ARCHIVE_MEMBERS = 20_000

WORKBOOK_BYTES = 2**30
WORKBOOK_CELLS = 30_000_000
XML_BYTES = 2**30
MAPPING_BYTES = 2**20

# The header must lie within this many rows of the top.
HEADER_ROWS = 100

FIRST_YEAR = 2000
LAST_YEAR = 2099
SPAN_YEARS = 30
