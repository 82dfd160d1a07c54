"""Files that hold arrays. No other layer knows that an array is a file."""
