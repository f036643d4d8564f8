format: 1
title: Mk of three welded joints, after Han et al. (2004)
description: >-
  Mk tables of a cruciform joint, a cover plate and a longitudinal stiffener, over a wider range than the
  paper's. They ship with weldlife.

materials:
  sm490b: {yield_strength: 352, tensile_strength: 514}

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
  longitudinal_stiffener:
    type: longitudinal_stiffener
    thickness: 10
    width: 100
    attachment: {thickness: 10, height: 45, length: 100}
    weld: {leg: 6, angle: 38.7}

mk:
  cover_plate: &grid
    joint: cover_plate
    loads: [tension, bending]
    a_over_t: [0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.45, 0.6, 0.72, 0.82, 0.9]
    a_over_c: [0.05, 0.08, 0.13, 0.2, 0.35, 0.55, 0.8, 1.3, 2]
    skip_oversize: true
  longitudinal_stiffener: {<<: *grid, joint: longitudinal_stiffener}
  cruciform:
    <<: *grid
    joint: cruciform
    # One depth more, since the meshes' noise is largest at the ends of the shallowest flat cracks.
    a_over_t: [0.005, 0.007, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.45, 0.6, 0.72, 0.82, 0.9]

references:
  paper:
    citation: >-
      S.-H. Han, J.-W. Han, B.-C. Shin and J.-H. Kim (2004), Fatigue life estimation of welded joints by
      using Mk-factor under a propagation mechanism of multiple collinear surface cracks
    assumed: >-
      The toe angles are the paper's medians. Its drawings are not to hand, so every other dimension is assumed.
    note: >-
      The paper prints an equation's constants, which are evaluated here at a/c = 0.8. Its constants for the
      cruciform's deepest point cannot be right: they give Mk of about 2 where its text says that Mk falls
      below 1. Its cover plate was evidently stiffer than the one assumed here.
    values:
      - {what: "Cruciform: Mk at the deepest point, a/t = 0.1", where: "Equation 2, Table 3", printed: 2.29,
         of: mk.cruciform, at: {a_over_t: 0.1, a_over_c: 0.8, point: deep}}
      - {what: "Cruciform: Mk at the deepest point, a/t = 0.3", where: The text on Figure 4, printed: {max: 1},
         of: mk.cruciform, at: {a_over_t: 0.3, a_over_c: 0.8, point: deep}}
      - {what: "Cruciform: Mk at the end, a/t = 0.02", where: "Equation 2, Table 3", printed: 3.41,
         of: mk.cruciform, at: {a_over_t: 0.02, a_over_c: 0.8, point: end}}
      - {what: "Cruciform: Mk at the end, a/t = 0.1", where: "Equation 2, Table 3", printed: 2.03,
         of: mk.cruciform, at: {a_over_t: 0.1, a_over_c: 0.8, point: end}}
      - {what: "Cruciform: Mk at the end, a/t = 0.5", where: "Equation 2, Table 3", printed: 1.31,
         of: mk.cruciform, at: {a_over_t: 0.5, a_over_c: 0.8, point: end}}
      - {what: "Cover plate: Mk at the deepest point, a/t = 0.02", where: "Equation 2, Table 3", printed: 2.14,
         of: mk.cover_plate, at: {a_over_t: 0.02, a_over_c: 0.8, point: deep}}
      - {what: "Cover plate: Mk at the deepest point, a/t = 0.1", where: "Equation 2, Table 3", printed: 1.31,
         of: mk.cover_plate, at: {a_over_t: 0.1, a_over_c: 0.8, point: deep}}
      - {what: "Cover plate: Mk at the deepest point, a/t = 0.5", where: "Equation 2, Table 3", printed: 0.96,
         of: mk.cover_plate, at: {a_over_t: 0.5, a_over_c: 0.8, point: deep}}
      - {what: "Cover plate: Mk at the end, a/t = 0.02", where: "Equation 2, Table 3", printed: 4.14,
         of: mk.cover_plate, at: {a_over_t: 0.02, a_over_c: 0.8, point: end}}
      - {what: "Cover plate: Mk at the end, a/t = 0.1", where: "Equation 2, Table 3", printed: 2.52,
         of: mk.cover_plate, at: {a_over_t: 0.1, a_over_c: 0.8, point: end}}
      - {what: "Cover plate: Mk at the end, a/t = 0.5", where: "Equation 2, Table 3", printed: 1.63,
         of: mk.cover_plate, at: {a_over_t: 0.5, a_over_c: 0.8, point: end}}
      - {what: "Stiffener: Mk at the deepest point, a/t = 0.02", where: "Equation 2, Table 3", printed: 2.17,
         of: mk.longitudinal_stiffener, at: {a_over_t: 0.02, a_over_c: 0.8, point: deep}}
      - {what: "Stiffener: Mk at the deepest point, a/t = 0.1", where: "Equation 2, Table 3", printed: 1.39,
         of: mk.longitudinal_stiffener, at: {a_over_t: 0.1, a_over_c: 0.8, point: deep}}
      - {what: "Stiffener: Mk at the deepest point, a/t = 0.5", where: "Equation 2, Table 3", printed: 1.05,
         of: mk.longitudinal_stiffener, at: {a_over_t: 0.5, a_over_c: 0.8, point: deep}}
      - {what: "Stiffener: Mk at the end, a/t = 0.02", where: "Equation 2, Table 3", printed: 4.11,
         of: mk.longitudinal_stiffener, at: {a_over_t: 0.02, a_over_c: 0.8, point: end}}
      - {what: "Stiffener: Mk at the end, a/t = 0.1", where: "Equation 2, Table 3", printed: 2.47,
         of: mk.longitudinal_stiffener, at: {a_over_t: 0.1, a_over_c: 0.8, point: end}}
      - {what: "Stiffener: Mk at the end, a/t = 0.5", where: "Equation 2, Table 3", printed: 1.70,
         of: mk.longitudinal_stiffener, at: {a_over_t: 0.5, a_over_c: 0.8, point: end}}
