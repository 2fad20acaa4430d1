"""One small driver for each engine."""
