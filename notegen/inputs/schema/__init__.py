"""The tables and keys of the member file, format 1."""
