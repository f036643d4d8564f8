# Crack-growth lives from a shipped Mk table, with no solve.
format: 1

materials:
  sm490b: {yield_strength: 352, tensile_strength: 514}

joints:
  cross:
    type: cruciform
    thickness: 10
    width: 100
    attachment: {thickness: 10, height: 25}
    weld: {leg: 6, angle: 36.9}

growth_laws:
  sm490b: {type: paris, units: m, c: 5.85e-13, m: 3.82, surface: {c: 9.55e-13, m: 3.59}}
  ss41: {type: three_regime, units: mm, alpha: 0.97, beta: 2.8e-4, gamma: 0.70, delta: 2.78, threshold: 13.5, critical: 47.0}

life:
  toe_cracks:              # five cracks that grow and join
    method: surface_cracks
    joint: cross
    mk: cruciform
    growth_law: sm490b
    load: {stress_range: 175, ratio: 0.1}
    residual_stress: as_welded
    cracks:
      - {position: -17, depth: 0.4, length: 2}
      - {position: -6, depth: 0.5, length: 2}
      - {position: 3, depth: 0.8, length: 4}
      - {position: 10, depth: 0.3, length: 1.5}
      - {position: 21, depth: 0.6, length: 3}
    final_depth: 7
  random_welds:            # life percentiles under blocks of load
    method: surface_cracks
    joint: cross
    mk: cruciform
    growth_law: sm490b
    load:
      blocks:
        - {stress_range: 175, ratio: 0.1, cycles: 100}
        - {stress_range: 90, ratio: 0.4, cycles: 900}
    residual_stress: as_welded
    final_depth: 7
    scatter:
      samples: 500
      growth_sd: 0.1
      cracks:
        count: [1, 6]
        depth: {type: lognormal, mean: 0.5, sd: 0.25, least: 0.1}
        a_over_c: {type: uniform, least: 0.3, most: 1}
  patched_panel:           # the lightest patch over a crack in a butt weld's residual stress
    method: through_crack
    plate: {type: centre_crack, width: 70, thickness: 4, length: 150}
    crack: 4
    final_crack: 18
    growth_law: ss41
    load: {stress_range: 120, ratio: 0.05}
    residual_stress: {type: terada, peak: 175, half_width: 13, relaxation: none}
    design: {target_cycles: 400000, width: [10, 50], thickness: [2, 4], most_layers: 2}
