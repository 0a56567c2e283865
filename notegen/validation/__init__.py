"""The reference examples that ship with the product, and the record of how it reproduces them."""
