"""What the Eurocode leaves to other texts: the ENV annexes, NCCI SN003, published methods."""
