# The shipped table cruciform_parametric: any toe angle from 25° to 60°, and a leg of 0.3 t to 1.2 t.
# No other dimension may vary, as studies that name this table would then be refused outside its range.
format: 1

joints:
  cruciform:
    type: cruciform
    thickness: 10
    width: 100
    attachment: {thickness: 10, height: 25}
    weld: {leg: {min: 3, max: 12}, angle: {min: 25, max: 60}}

mk:
  cruciform_parametric:
    joint: cruciform
    loads: [tension, bending]
    a_over_t: {min: 0.001, max: 0.85}
    a_over_c: {min: 0.1, max: 2}
    tolerance: 0.02
    budget: 360
    also_for:
      width: [40, 65, 250, 1000]
      attachment.thickness: [5, 8, 13, 20]
      attachment.height: [21, 150]
