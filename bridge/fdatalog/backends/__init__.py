"""What answers a formula with rows. protocol.py says what a back end must do."""
