"""Tables in text, whose delimiter, titles and header have to be recognised first."""
