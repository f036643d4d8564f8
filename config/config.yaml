# yaml-language-server: $schema=../workflow/schemas/config.schema.json
format: 1

title: Fatigue of three fillet-welded joints
description: >
  The default study: the three joints of Han et al. (2004) from geometry to lives, and a small
  entry of the other stages. The toe angles and the surface cracks' growth law are that paper's;
  the other dimensions are assumed, and the two test records are synthetic.

materials:
  sm490b: {youngs_modulus: 206000, poisson_ratio: 0.3, yield_strength: 352, tensile_strength: 514}

joints:
  cruciform:
    type: cruciform
    thickness: 10
    width: 100
    attachment: {thickness: 10, height: 25}
    weld: {leg: 6, angle: 36.9}
  cover_plate:
    type: cover_plate
    thickness: 10
    width: 100
    attachment: {thickness: 10, width: 50, length: 100}
    weld: {leg: 6, angle: 39.7}
  stiffener:
    type: longitudinal_stiffener
    thickness: 10
    width: 100
    attachment: {thickness: 10, height: 45, length: 100}
    weld: {leg: 6, angle: 38.7}
  rounded:
    type: cruciform
    thickness: 12
    width: 100
    attachment: {thickness: 12, height: 30}
    weld: {leg: 7.07, angle: 45, toe_radius: 1}

mk:
  cruciform: &table
    joint: cruciform
    loads: [tension, bending]
    a_over_t: {min: 0.02, max: 0.7}
    a_over_c: {min: 0.2, max: 1.0}
    tolerance: 0.01
  cover_plate: {<<: *table, joint: cover_plate}
  stiffener: {<<: *table, joint: stiffener}

ramberg_osgood:
  steel: {file: examples/data/synthetic-tensile.csv, diameter: 10, gauge_length: 50}
  from_yield: {reference: {yield_strength: 400, alpha: 2.96, n: 5.82}}

eta:
  weld:
    specimen: {type: compact_tension, width: 50, thickness: 25}
    model: plane_strain
    a_over_w: [0.45, 0.5, 0.6, 0.7]
    base_yield: 330
    weld_mismatch: [0.8, 1.0, 1.2, 1.4]
    haz_mismatch: [1.1]
    weld_width: [16]
    haz_width: 4

toughness:
  weld:
    file: examples/data/synthetic-fracture.csv
    eta: weld
    specimen: {type: compact_tension, width: 50, thickness: 25}
    crack: 27.5
    gauge: load_line
    weld_mismatch: 1.2

notch:
  rounded: {joint: rounded, model: 3d, loads: [tension], distances: [0.3, 0.5, 0.7, 1.0]}

growth_laws:
  sm490b: {type: paris, units: m, c: 5.85e-13, m: 3.82, surface: {c: 9.55e-13, m: 3.59}}
  ss41: {type: three_regime, units: mm, alpha: 0.97, beta: 2.8e-4, gamma: 0.70, delta: 2.78, threshold: 13.5, critical: 47.0}

life:
  cruciform: &toe_cracks
    method: surface_cracks
    joint: cruciform
    mk: cruciform
    growth_law: sm490b
    load: {stress_range: 175, ratio: 0.1}
    residual_stress: as_welded
    cracks:
      - {position: -4, depth: 0.5, length: 2}
      - {position: 3, depth: 0.8, length: 4}
    final_depth: 7
  cover_plate: {<<: *toe_cracks, joint: cover_plate, mk: cover_plate}
  stiffener: {<<: *toe_cracks, joint: stiffener, mk: stiffener}
  random_welds:
    method: surface_cracks
    mk: cruciform
    growth_law: sm490b
    load: {stress_range: 175, ratio: 0.1}
    residual_stress: as_welded
    final_depth: 7
    scatter:
      samples: 500
      growth_sd: 0.1
      cracks:
        count: [1, 3]
        depth: {type: lognormal, mean: 0.5, sd: 0.25, least: 0.2}
        a_over_c: {type: uniform, least: 0.4, most: 1}
        positions: [-25, 25]
  patched_panel:
    method: through_crack
    plate: {type: centre_crack, width: 70, thickness: 4, length: 150}
    crack: 4
    final_crack: 18
    growth_law: ss41
    load: {stress_range: 120, ratio: 0.05}
    residual_stress: {type: terada, peak: 175, half_width: 13, relaxation: none}
    design: {target_cycles: 400000, width: [10, 50], thickness: [2, 4], most_layers: 2}
  toe_notch:
    method: critical_distance
    notch: rounded
    load: {stress_range: 140, ratio: 0}
    plain_curve: {stress_range: 187, cycles: 2e6, slope: 13}
    length: {a: 6.9, b: -0.193}
  toe_iiw:
    method: effective_notch_stress
    notch: rounded
    load: {stress_range: 140, ratio: 0}
