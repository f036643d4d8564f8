# Han (1992), "A study on patch design technique for fatigue life prolongation of cracked
# structures": single, holed, stacked and welded patches on a centre-cracked plate.
#
# From the paper: the laws, E, the patches' widths, the welded patches' sizes, R, and a greatest
# stress of 45 % of the tensile strength. Assumed, since its drawings are not to hand: a plate
# 70 x 4 x 150 mm, and patches at the grips as thick and as long as the plate.
# The yield strength (184 MPa) is left out: the tests ran to a = 18 mm, past the yield of the
# assumed plate's net section.
format: 1

materials:
  ss41: {youngs_modulus: 197113}

growth_laws:               # the paper's fit to each series of tests
  single: {type: paris, units: mm, c: 3.29e-10, m: 4.04}
  stacked: {type: paris, units: mm, c: 2.25e-10, m: 4.16}
  stop_holes: {type: paris, units: mm, c: 1.20e-10, m: 4.21}
  welded: {type: paris, units: mm, c: 1.84e-9, m: 3.34}

life:
  bare: &plate
    method: through_crack
    plate: {type: centre_crack, width: 70, thickness: 4, length: 150}
    crack: 4
    final_crack: 18
    growth_law: single
    load: {stress_range: 100, ratio: 0.2}
    residual_stress: none
  patch_10:
    <<: *plate
    patches: [&w10 {width: 10, thickness: 4, length: 150}]
  patch_10_holed:
    <<: *plate
    patches: [{<<: *w10, hole: 3.2}]
  patch_30:
    <<: *plate
    patches: [&w30 {width: 30, thickness: 4, length: 150}]
  patch_70:
    <<: *plate
    patches: [{width: 70, thickness: 4, length: 150}]

  stack_1: &stack
    <<: *plate
    growth_law: stacked
    patches: [*w10]
  stack_2:
    <<: *stack
    patches: [*w10, &w20 {width: 20, thickness: 4, length: 150}]
  stack_3:
    <<: *stack
    patches: [*w10, *w20, *w30]

  stop_holes_patch_10:     # the holes enter only through the law that was fitted to them
    <<: *plate
    growth_law: stop_holes
    patches: [*w10]

  welded_1: &welded
    <<: *plate
    growth_law: welded
    patches: [{width: 10, thickness: 8, length: 100, joining: welded}]
  welded_2:
    <<: *welded
    patches:
      - {width: 10, thickness: 4, length: 100, joining: welded}
      - {width: 10, thickness: 4, length: 70, joining: welded}
  welded_3:
    <<: *welded
    patches:
      - {width: 10, thickness: 2.67, length: 100, joining: welded}
      - {width: 10, thickness: 2.67, length: 70, joining: welded}
      - {width: 10, thickness: 2.67, length: 40, joining: welded}

  designed:                # not in the paper: the lightest stack for four million cycles
    <<: *plate
    toughness: 60
    design: {target_cycles: 4e6, width: [10, 30], thickness: [2, 4], most_layers: 3}
