"""The `interaction` stage: two equal cracks side by side, solved in 3D."""
