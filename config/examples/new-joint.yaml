# The example of docs/new-joints.md: a 12 mm plate butt-welded to a 20 mm one, flush underneath.
format: 1

joints:
  step:
    type: profile
    width: 80
    points: [[40, 0], [40, 12], [0, 12], [-8, 17], [-20, 20], [-50, 20], [-50, 0]]
    toe: [0, 12]

mk:
  step:
    joint: step
    a_over_t: {min: 0.02, max: 0.6}
    a_over_c: {min: 0.2, max: 1.0}
    tolerance: 0.03
    accuracy: draft

growth_laws:
  steel: {type: paris, units: m, c: 1.65e-11, m: 3}

life:
  step:
    method: surface_cracks
    mk: step
    growth_law: steel
    load: {stress_range: 100, ratio: 0.1}
    cracks: [{position: 0, depth: 0.3, length: 1.2}]
    final_depth: 6
