# yaml-language-server: $schema=study.schema.json
#
# A weldlife study. Units are mm, MPa, degrees and cycles, with K in MPa√m.
#   weldlife check study.yaml --draw drawings     validates it, and draws the joint
#   weldlife run study.yaml --out results         solves it; then open results/report.html
#   weldlife schema --markdown                    lists every key
format: 1

materials:
  steel: {youngs_modulus: 206000, poisson_ratio: 0.3, yield_strength: 355}

joints:
  my_joint:
    # Or plate, cruciform, load_carrying_cruciform, cover_plate, longitudinal_stiffener,
    # edge_gusset, butt, profile or cad.
    type: t_joint
    thickness: 12
    width: 80                  # along the toe
    attachment: {thickness: 10, height: 40}
    weld: {leg: 7, angle: 45}  # the leg on the main plate, and the angle from its surface

# Toe cracks are solved by finite elements until the table fitted to them meets the tolerance.
mk:
  my_table:
    joint: my_joint
    loads: [tension, bending]
    a_over_t: {min: 0.02, max: 0.6}    # depth over thickness
    a_over_c: {min: 0.2, max: 1.0}     # depth over half-length
    tolerance: 0.01            # 1 % in Mk, which is about 4 % in life

growth_laws:
  # da/dN = c ΔK^m, in m a cycle. These constants are an example: use your steel's.
  steel: {type: paris, units: m, c: 1.65e-11, m: 3}

life:
  toe_cracks:
    method: surface_cracks
    joint: my_joint
    mk: my_table               # or a table file, or a shipped table: see `weldlife tables`
    growth_law: steel
    load: {stress_range: 100, ratio: 0.1}
    residual_stress: as_welded # or stress_relieved, none, or a profile
    cracks:                    # position from the middle of the width; length is 2c
      - {position: -5, depth: 0.3, length: 1.5}
      - {position: 4, depth: 0.5, length: 2}
    final_depth: 6
