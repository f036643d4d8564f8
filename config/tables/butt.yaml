# The shipped tables butt, with a cap on each face, and butt_one_cap. Caps are circular arcs.
format: 1

joints:
  both_faces: &plate
    type: butt
    thickness: 10
    width: 100
    weld: {width: {min: 5, max: 25}, angle: {min: 10, max: 50}}
  one_face:
    <<: *plate
    weld: {width: {min: 5, max: 25}, angle: {min: 10, max: 50}, caps: 1}

mk:
  butt: &table
    joint: both_faces
    loads: [tension, bending]
    a_over_t: {min: 0.001, max: 0.85}
    a_over_c: {min: 0.1, max: 1.8}
    tolerance: 0.02
    budget: 260
    also_for:
      width: [40, 250, 1000]
  butt_one_cap: {<<: *table, joint: one_face}
