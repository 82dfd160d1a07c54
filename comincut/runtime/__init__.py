"""What kernels stand on: their compiler and its cache, threads, and the shapes of records."""
