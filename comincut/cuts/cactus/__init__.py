"""All minimum cuts, as a cactus, and the most balanced one."""
