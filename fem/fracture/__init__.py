"""A flaw at a site of a body: its front, its mesh and its stress intensity factors."""
