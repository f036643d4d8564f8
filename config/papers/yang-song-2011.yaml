format: 1
title: Lives by critical distances, after Yang and Song (2011)
description: >-
  The fatigue notch factor Kf and the life of plates with gussets on their faces (LF) and on their edges (GF),
  by the volume method, and by the IIW's effective notch stress for comparison.

joints:
  lf:
    type: longitudinal_stiffener
    thickness: 10
    width: 100
    attachment: {thickness: 10, height: 45, length: 100, sides: 2}
    weld: {leg: 6, angle: 45, toe_radius: 1}
  gf:
    type: edge_gusset
    thickness: 10
    width: 100
    attachment: {height: 45, length: 100, sides: 2}
    weld: {leg: 6, angle: 45, toe_radius: 1}

# The hemisphere's radius, 1.363 L, is 0.57 mm at 2e6 cycles and 1.02 mm at 1e5.
notch:
  lf: {joint: lf, distances: [0.3, 0.57, 0.75, 1.02]}
  gf: {joint: gf, distances: [0.3, 0.57, 0.75, 1.02]}

# The paper's mild steel at R = 0. Its 187 MPa is taken as a range, and its B as negative.
life:
  lf:
    method: critical_distance
    notch: lf
    load: {stress_range: 100, ratio: 0}
    plain_curve: {stress_range: 187, cycles: 2e6, slope: 13}
    length: {a: 6.9, b: -0.193}
  gf:
    method: critical_distance
    notch: gf
    load: {stress_range: 100, ratio: 0}
    plain_curve: {stress_range: 187, cycles: 2e6, slope: 13}
    length: {a: 6.9, b: -0.193}
  lf_iiw: {method: effective_notch_stress, notch: lf, load: {stress_range: 100, ratio: 0}}
  gf_iiw: {method: effective_notch_stress, notch: gf, load: {stress_range: 100, ratio: 0}}

references:
  paper:
    citation: >-
      P.-D.-C. Yang and J.-K. Song (2011), Estimation fatigue life of weldments by notch stress approaches
    assumed: >-
      The paper's specimens are 10 mm thick. Every other dimension is assumed, and a drawn 45° weld with a toe
      radius of 1 mm stands for the beads that the authors scanned.
    note: >-
      The paper has a Kf for each specimen, from its own bead and at its own life. Its scatter indices cannot be
      reproduced without those tests and scans.
    values:
      - {what: "Gussets on the faces: mean Kf, against ours at 100 MPa", where: The text on Figure 7, printed: 2.28,
         of: life.lf, result: factor}
      - {what: "Gussets on the faces: all Kf, against ours at 2 million cycles", where: The text on Figure 7, printed: {min: 2.08, max: 2.66},
         of: notch.lf, at: {distance: 0.57}}
      - {what: "Gussets on the faces: all Kf, against ours at 100,000 cycles", where: The text on Figure 7, printed: {min: 2.08, max: 2.66},
         of: notch.lf, at: {distance: 1.02}}
      - {what: "Gussets on the edges: mean Kf, against ours at 100 MPa", where: The text on Figure 7, printed: 2.42,
         of: life.gf, result: factor}
      - {what: "Gussets on the edges: all Kf, against ours at 2 million cycles", where: The text on Figure 7, printed: {min: 1.97, max: 3.17},
         of: notch.gf, at: {distance: 0.57}}
      - {what: "Gussets on the edges: all Kf, against ours at 100,000 cycles", where: The text on Figure 7, printed: {min: 1.97, max: 3.17},
         of: notch.gf, at: {distance: 1.02}}
