"""Studies of how strong the cuts are, which `fdcuts bench` measures."""
