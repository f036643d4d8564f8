"""Lives from the stress at a notch: by critical distances, or by effective notch stress."""
