"""What every layer may use: compiled kernels, deadlines, files and errors."""
