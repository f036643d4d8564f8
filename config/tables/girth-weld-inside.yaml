# The shipped table girth_weld_inside, for the toe of the bead in the bore. The cap behind it changes
# K there by up to a tenth. Varying that too would double the cost, so it is checked in small steps.
format: 1

joints:
  girth:
    type: girth_weld
    thickness: 10
    outer_diameter: {min: 100, max: 400}
    weld: {width: 14, angle: 30}
    root: {width: {min: 2, max: 6}, angle: {min: 20, max: 50}}

mk:
  girth_weld_inside:
    joint: girth
    site: inside
    loads: [tension, bending, global_bending]
    a_over_t: {min: 0.001, max: 0.85}
    a_over_c: {min: 0.1, max: 1.8}
    tolerance: 0.03
    budget: 200
    also_for:
      weld.width: [10, 12, 16, 20]
      weld.angle: [20, 40]
