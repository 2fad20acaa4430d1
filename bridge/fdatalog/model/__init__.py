"""What a program is: its syntax tree, degrees, facts, declared similarity and diagnostics. Reads no text or file."""
