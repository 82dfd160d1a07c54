"""From edges under any names to a canonical graph: numbers, repeated pairs, integer weights."""
