"""Opens files: archives give members, and a member gives sheets of cells under a header."""
