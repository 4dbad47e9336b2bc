"""What the paper looks for: cycles, webs, paths and clique covers."""
