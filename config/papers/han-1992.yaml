format: 1
title: Patches on a cracked plate, after Han (1992)
description: >-
  Single, holed, stacked and welded patches on a centre-cracked plate. The laws, E, the patches' widths, the
  welded patches' sizes, R, and a greatest stress of 45 % of the tensile strength are the paper's.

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

references:
  paper:
    citation: >-
      M.-S. Han (1992), A study on patch design technique for fatigue life prolongation of cracked structures,
      Transactions of the Society of Naval Architects of Korea 29(2)
    assumed: >-
      The paper's drawings are not to hand. The plate is taken as 70 × 4 × 150 mm, and patches at the grips as
      thick and as long as the plate. The yield strength of 184 MPa is left out, since the tests ran to
      a = 18 mm, past the yield of the assumed plate's net section.
    note: >-
      The paper's values of ΔK are calculated, and its lives are measured. Its three welded stacks have the same
      total section, so they leave the same ΔK here; its values for them do not follow from the sizes it states.
    values:
      - {what: "ΔK left at a = 10 mm: 10 mm patch", where: The text on Figure 18, printed: 0.85,
         of: life.patch_10, result: plate_share, at: {crack: 10}}
      - {what: "ΔK left at a = 10 mm: 30 mm patch", where: The text on Figure 18, printed: 0.68,
         of: life.patch_30, result: plate_share, at: {crack: 10}}
      - {what: "ΔK left at a = 10 mm: 70 mm patch", where: The text on Figure 18, printed: 0.47,
         of: life.patch_70, result: plate_share, at: {crack: 10}}
      - {what: "ΔK left at a = 10 mm: stack of one", where: The text on Figure 20, printed: 0.87,
         of: life.stack_1, result: plate_share, at: {crack: 10}}
      - {what: "ΔK left at a = 10 mm: stack of two", where: The text on Figure 20, printed: 0.67,
         of: life.stack_2, result: plate_share, at: {crack: 10}}
      - {what: "ΔK left at a = 10 mm: stack of three", where: The text on Figure 20, printed: 0.52,
         of: life.stack_3, result: plate_share, at: {crack: 10}}
      - {what: "ΔK left at a = 10 mm: stop holes and a 10 mm patch", where: The text on Figure 22, printed: 0.87,
         of: life.stop_holes_patch_10, result: plate_share, at: {crack: 10}}
      - {what: "ΔK left at a = 10 mm: one welded", where: The text on Figure 24, printed: 0.575,
         of: life.welded_1, result: plate_share, at: {crack: 10}}
      - {what: "ΔK left at a = 10 mm: two welded", where: The text on Figure 24, printed: 0.425,
         of: life.welded_2, result: plate_share, at: {crack: 10}}
      - {what: "ΔK left at a = 10 mm: three welded", where: The text on Figure 24, printed: 0.35,
         of: life.welded_3, result: plate_share, at: {crack: 10}}
      - {what: "Measured life: patch over none", where: The text on Figure 10, printed: 1.85,
         of: life.patch_10, over: {of: life.bare}}
      - {what: "Measured life: holed patch over none", where: The text on Figure 10, printed: 1.6,
         of: life.patch_10_holed, over: {of: life.bare}}
      - {what: "Measured life: two over one", where: The text on Figure 11, printed: 1.48,
         of: life.stack_2, over: {of: life.stack_1}}
      - {what: "Measured life: three over one", where: The text on Figure 11, printed: 6.67,
         of: life.stack_3, over: {of: life.stack_1}}
      - {what: "Measured life: two welded over one", where: The text on Figure 13, printed: 1.35,
         of: life.welded_2, over: {of: life.welded_1}}
      - {what: "Measured life: three welded over one", where: The text on Figure 13, printed: 1.48,
         of: life.welded_3, over: {of: life.welded_1}}
