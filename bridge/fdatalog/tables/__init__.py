"""Files and frames to rows, and rows to text."""
