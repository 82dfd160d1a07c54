"""The steps of `GraphBuilder`: keeping a source's edges, and numbering their vertices."""
