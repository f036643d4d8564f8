format: 1
title: Crack growth through residual stress, after Lee and Kang
description: >-
  A centre crack that starts on the weld, in tension, and an edge crack that starts in compression and runs
  toward it, each beside the base metal. The laws, the residual stresses, the forces, and the blanks'
  thicknesses and width are the paper's. A centre crack within the weld's tension is too short to grow in the
  base metal, so the entries named long compare the two from a longer one.

materials:
  ss41: {yield_strength: 315, tensile_strength: 440}
  al7075: {youngs_modulus: 71000, poisson_ratio: 0.33, yield_strength: 539, tensile_strength: 573}

growth_laws:
  ss41: {type: three_regime, units: mm, alpha: 0.97, beta: 2.8e-4, gamma: 0.70, delta: 2.78, threshold: 13.5, critical: 47.0}
  al7075: {type: three_regime, units: mm, alpha: 0.68, beta: 1.0e-4, gamma: 0.94, delta: 2.45, threshold: 4.5, critical: 11.2}

life:
  ss41_centre_base: &ss41_centre
    method: through_crack
    material: ss41
    growth_law: ss41
    plate: {type: centre_crack, width: 120, thickness: 4}
    crack: 5
    load: {stress_range: 60.42, ratio: 0.05}      # 30.5 to 1.5 kN
    residual_stress: none
  ss41_centre_weld:
    <<: *ss41_centre
    residual_stress: &ss41_weld {type: terada, peak: 175, half_width: 13}
  ss41_long_base: {<<: *ss41_centre, crack: 20}
  ss41_long_weld: {<<: *ss41_centre, crack: 20, residual_stress: *ss41_weld}
  ss41_edge_base: &ss41_edge
    <<: *ss41_centre
    plate: {type: edge_crack, width: 120, thickness: 4}
    crack: 15
    load: {stress_range: 67.50, ratio: 0.05}      # 34.1 to 1.7 kN
  ss41_edge_weld: {<<: *ss41_edge, residual_stress: *ss41_weld}

  al7075_centre_base: &al7075_centre
    method: through_crack
    material: al7075
    growth_law: al7075
    plate: {type: centre_crack, width: 120, thickness: 13}
    crack: 5
    load: {stress_range: 17.63, ratio: 0.05}      # 28.9 to 1.4 kN
    residual_stress: none
  al7075_centre_weld:
    <<: *al7075_centre
    residual_stress: &al7075_weld {type: terada, peak: 30, half_width: 12}
  al7075_long_base: {<<: *al7075_centre, crack: 20}
  al7075_long_weld: {<<: *al7075_centre, crack: 20, residual_stress: *al7075_weld}
  al7075_edge_base: &al7075_edge
    <<: *al7075_centre
    plate: {type: edge_crack, width: 120, thickness: 13}
    crack: 15
    load: {stress_range: 18.59, ratio: 0.05}      # 30.5 to 1.5 kN
  al7075_edge_weld: {<<: *al7075_edge, residual_stress: *al7075_weld}

references:
  paper:
    citation: >-
      H.-S. Lee and D.-M. Kang, Fatigue crack propagation behaviors on tensile and compression residual
      stresses in weld zone
    assumed: >-
      The paper's drawings are not to hand. The specimens are taken to be as wide as the blanks, with the weld in
      the middle, and each stress range is the force range over that section. The initial cracks are assumed.
    note: >-
      The paper gives its results only as curves, which are not to hand. So only its findings are compared: the
      weld's tension speeds a centre crack, and its compression slows an edge crack.
    values:
      - {what: "SS41: welded over base metal's rate, centre crack at a = 20 mm", where: "Section 3.3.1, in words", printed: {min: 1},
         of: life.ss41_long_weld, result: rate, at: {crack: 20}, over: {of: life.ss41_long_base}}
      - {what: "SS41: welded over base metal's rate, edge crack at a = 15 mm", where: "Section 3.3.2, in words", printed: {max: 1},
         of: life.ss41_edge_weld, result: rate, at: {crack: 15}, over: {of: life.ss41_edge_base}}
      - {what: "Al 7075: welded over base metal's rate, centre crack at a = 20 mm", where: "Section 3.3.1, in words", printed: {min: 1},
         of: life.al7075_long_weld, result: rate, at: {crack: 20}, over: {of: life.al7075_long_base}}
      - {what: "Al 7075: welded over base metal's rate, edge crack at a = 15 mm", where: "Section 3.3.2, in words", printed: {max: 1},
         of: life.al7075_edge_weld, result: rate, at: {crack: 15}, over: {of: life.al7075_edge_base}}
