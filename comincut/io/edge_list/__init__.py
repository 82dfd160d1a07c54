"""Edge lists, which come in many dialects and have to be recognised before they are read."""
