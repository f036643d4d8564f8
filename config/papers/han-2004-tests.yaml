# Han, Han, Shin and Kim (2004): seven fatigue tests of cruciform joints, from the marking of their
# cracks with dye to failure, against a predicted band, without and with residual stress.
#
# From the paper: the laws, the steel, the toe angle, r_m, each test's range, life and number of
# cracks, and the span of all marked cracks: 0.14 to 5.45 mm deep and 0.51 to 10.03 mm long.
# Assumed, since its figures are not to hand: the joint's dimensions; depths even in their
# logarithm over that span; a/c between those of the smallest and the largest sizes; and the
# residual stress, a balanced profile that peaks at yield, with a stress concentration of 2.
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
  measured: {type: paris, units: m, c: 5.85e-13, m: 3.82, surface: {c: 9.55e-13, m: 3.59}}
  effective: {type: paris, units: m, c: 2.12e-12, m: 3.82, surface: {c: 3.20e-12, m: 3.59}, closure: katoh}

life:
  one_crack: &one_crack
    method: surface_cracks
    joint: cross
    mk: cruciform
    growth_law: measured
    residual_stress: none
    final_depth: 7
    scatter:
      samples: 1000
      percentiles: &band [2.5, 50, 97.5]
      cracks: &cracks
        count: 1
        depth: {type: log_uniform, least: 0.14, most: 5.45}
        a_over_c: {type: uniform, least: 0.55, most: 1.09}
        length_within: [0.51, 10.03]
    load: {stress_range: 120, ratio: 0.1}
    measured:
      - {stress_range: 120, cycles: 1798317}
  two_cracks: &two_cracks
    <<: *one_crack
    scatter: {samples: 1000, percentiles: *band, cracks: {<<: *cracks, count: 2}}
    load: {stress_range: 150, ratio: 0.1}
    measured:
      - {stress_range: 150, cycles: 982634}
      - {stress_range: 275, cycles: 93591}
  three_cracks: &three_cracks
    <<: *one_crack
    scatter: {samples: 1000, percentiles: *band, cracks: {<<: *cracks, count: 3}}
    load: {stress_range: 220, ratio: 0.1}
    measured:
      - {stress_range: 220, cycles: 268387}
  six_cracks: &six_cracks
    <<: *one_crack
    scatter: {samples: 1000, percentiles: *band, cracks: {<<: *cracks, count: 6}}
    load: {stress_range: 140, ratio: 0.1}
    measured:
      - {stress_range: 140, cycles: 490147}
      - {stress_range: 175, cycles: 120720}
      - {stress_range: 200, cycles: 183284}

  # The paper's treatment of residual stress, with our own cap in place of its relaxation law.
  one_crack_residual:
    <<: *one_crack
    growth_law: effective
    residual_stress: &welded
      {type: terada, peak: 352, half_width: 15, release: true, relaxation: yield, stress_concentration: 2}
  two_cracks_residual: {<<: *two_cracks, growth_law: effective, residual_stress: *welded}
  three_cracks_residual: {<<: *three_cracks, growth_law: effective, residual_stress: *welded}
  six_cracks_residual: {<<: *six_cracks, growth_law: effective, residual_stress: *welded}
