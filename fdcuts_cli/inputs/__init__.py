"""From a user's files to graphs and tables: unpack, decode, tell the format, and read."""
