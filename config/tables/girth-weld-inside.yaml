# The shipped table girth_weld_inside, for the toe of the bead in the bore. The cap behind it changes
# K there by up to a tenth, so that varies too, and the ranges are narrower than for the cap's toe.
format: 1

joints:
  girth:
    type: girth_weld
    thickness: 10
    outer_diameter: {min: 100, max: 400}
    weld: {width: {min: 10, max: 20}, angle: {min: 20, max: 40}}
    root: {width: {min: 2, max: 6}, angle: {min: 20, max: 50}}

mk:
  girth_weld_inside:
    joint: girth
    site: inside
    loads: [tension, bending, global_bending]
    a_over_t: {min: 0.001, max: 0.85}
    a_over_c: {min: 0.1, max: 1.8}
    tolerance: 0.04
    budget: 340
    also_for:
      outer_diameter: [700]
