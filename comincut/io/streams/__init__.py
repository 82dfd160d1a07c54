"""From a path to bytes and text: pipes, compression, archives, folders of parts, encodings."""
