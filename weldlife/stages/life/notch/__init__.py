"""What the methods that rest on a notch table share."""
