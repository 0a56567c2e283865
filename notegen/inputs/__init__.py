"""Member files and force tables to the model: typed quantities, validation and messages."""
