"""Lists the input files, and reads the mapping files among them."""
