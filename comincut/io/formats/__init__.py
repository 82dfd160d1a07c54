"""One module a format. `catalog` lists them, and `detect` tells them apart."""
