# The shipped table girth_weld, for the cap's toe. The bead in the bore hardly matters there.
format: 1

joints:
  girth:
    type: girth_weld
    thickness: 10
    outer_diameter: {min: 100, max: 400}
    weld: {width: {min: 8, max: 22}, angle: {min: 15, max: 45}}
    root: {width: 4, angle: 30}

mk:
  girth_weld:
    joint: girth
    loads: [tension, bending, global_bending]
    a_over_t: {min: 0.001, max: 0.85}
    a_over_c: {min: 0.1, max: 1.8}
    tolerance: 0.035
    budget: 320
    also_for:
      outer_diameter: [800]
      root: [null]
      root.width: [2, 7]
      root.angle: [15, 50]
