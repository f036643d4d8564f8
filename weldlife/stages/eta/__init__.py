"""The `eta` section: plastic η factors of welded fracture toughness specimens."""
