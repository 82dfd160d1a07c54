"""What is written out as text: partitions, cut edges and whole graphs."""
