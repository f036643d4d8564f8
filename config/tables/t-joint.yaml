# The shipped table t_joint. A tall attachment keeps a wide plate from curling, which changes K in
# bending by up to a tenth, so the width and the height vary. The attachment's thickness matters less.
format: 1

joints:
  t_joint:
    type: t_joint
    thickness: 10
    width: {min: 40, max: 160}
    attachment: {thickness: 10, height: {min: 20, max: 60}}
    weld: {leg: {min: 4, max: 11}, angle: {min: 30, max: 60}}

mk:
  t_joint:
    joint: t_joint
    loads: [tension, bending]
    a_over_t: {min: 0.001, max: 0.85}
    a_over_c: {min: 0.1, max: 1.8}
    tolerance: 0.035
    budget: 420
    also_for:
      width: [400, 1000]
      attachment.thickness: [5, 8, 12.5, 20]
      attachment.height: [150]
