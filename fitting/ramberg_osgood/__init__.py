"""The Ramberg–Osgood law, and the trend of its constants with yield strength."""
