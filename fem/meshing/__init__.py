"""From a body to its quadratic mesh, with gmsh."""
