# The shipped table load_carrying_cruciform, for the toe of fillet welds with no penetration.
format: 1

joints:
  fillets:
    type: load_carrying_cruciform
    thickness: 10
    width: 70
    attachment: {thickness: 10, height: 30}
    weld: {leg: {min: 4, max: 12}, angle: {min: 30, max: 55}}

mk:
  load_carrying_cruciform:
    joint: fillets
    loads: [tension, bending]
    a_over_t: {min: 0.001, max: 0.85}
    a_over_c: {min: 0.1, max: 0.8}    # behind the root, a deep and slim crack's Mk dips sharply
    tolerance: 0.03
    budget: 200
    also_for:
      width: [40, 100, 200]
      attachment.thickness: [7, 20]
      attachment.height: [20, 100]
