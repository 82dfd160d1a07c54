"""Reading a clustering of a graph's vertices, from a file or from an object."""
