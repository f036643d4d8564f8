format: 1
title: Seven cruciform tests of Han et al. (2004)
description: >-
  The lives of seven cruciform joints, from the marking of their cracks with dye to failure, against a
  predicted band, without and with residual stress. The laws, the steel, the toe angle, r_m, and each test's
  range and number of cracks are the paper's. So is the span of all marked cracks: 0.14 to 5.45 mm deep and
  0.51 to 10.03 mm long.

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

references:
  paper:
    citation: >-
      S.-H. Han, J.-W. Han, B.-C. Shin and J.-H. Kim (2004), Fatigue life estimation of welded joints by
      using Mk-factor under a propagation mechanism of multiple collinear surface cracks
    assumed: >-
      The paper's figures are not to hand, so these are assumed: the joint's dimensions; crack depths that are
      even in their logarithm over the marked span; a/c between those of the smallest and the largest sizes;
      and the residual stress, a balanced profile that peaks at yield, with a stress concentration of 2.
    note: >-
      Each printed value is one test's life. Ours is the median of 1000 random welds with that number of cracks
      and no residual stress, since the test's own crack sizes are not known. Each life entry shows the band.
    values:
      - {what: "Test 1: cycles at 150 MPa, with 2 cracks", where: Table 4, printed: 982634,
         of: life.two_cracks, at: {stress_range: 150}}
      - {what: "Test 2: cycles at 220 MPa, with 3 cracks", where: Table 4, printed: 268387,
         of: life.three_cracks, at: {stress_range: 220}}
      - {what: "Test 3: cycles at 275 MPa, with 2 cracks", where: Table 4, printed: 93591,
         of: life.two_cracks, at: {stress_range: 275}}
      - {what: "Test 4: cycles at 175 MPa, with 6 cracks", where: Table 4, printed: 120720,
         of: life.six_cracks, at: {stress_range: 175}}
      - {what: "Test 5: cycles at 140 MPa, with 6 cracks", where: Table 4, printed: 490147,
         of: life.six_cracks, at: {stress_range: 140}}
      - {what: "Test 6: cycles at 200 MPa, with 6 cracks", where: Table 4, printed: 183284,
         of: life.six_cracks, at: {stress_range: 200}}
      - {what: "Test 7: cycles at 120 MPa, with 1 crack", where: Table 4, printed: 1798317,
         of: life.one_crack, at: {stress_range: 120}}
