"""SQL expressions for values and degrees. Nothing here knows of rules or engines."""
