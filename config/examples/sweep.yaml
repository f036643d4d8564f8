# Life against toe angle and thickness, 5 × 5. The joint keeps its proportions, and the flaw its size.
# The shipped table covers all these joints, so nothing is meshed or solved.
format: 1

joints:
  cruciform:
    type: cruciform
    thickness: 10
    width: 100
    attachment: {thickness: 10, height: 25}
    weld: {leg: 7, angle: 45}

materials:
  steel: {yield_strength: 355}

growth_laws:
  air: {type: bs7910, environment: air, curve: mean}

life:
  toe:
    method: surface_cracks
    joint: cruciform
    mk: cruciform_parametric
    growth_law: air
    residual_stress: as_welded
    load: {stress_range: 100, ratio: 0.1}
    cracks: [{depth: 0.25, length: 1}]
    final_depth: 5

sweeps:
  shape:
    of: life.toe
    vary:
      joints.cruciform.weld.angle: {min: 28, max: 60, count: 5}
      joints.cruciform.thickness: [10, 16, 25, 36, 50]
    in_proportion:
      joints.cruciform.thickness: [joints.cruciform, life.toe.final_depth]
