"""The Python API: from what people have to the solver, and back to their own names."""
