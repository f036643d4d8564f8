"""What the methods that grow a crack share."""
