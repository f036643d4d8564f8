# How long does this joint last? A joint and a load are all that it takes.
# A shipped table of Mk serves the toe if one covers the joint; if not, both lives share one solve.
format: 1

joints:
  fillet:
    type: load_carrying_cruciform
    thickness: 12
    width: 60
    attachment: {thickness: 12, height: 30}
    weld: {leg: 9, angle: 45}

growth_laws:
  sea: {type: bs7910, environment: free_corrosion}

life:
  as_built: {method: whole_joint, joint: fillet, load: {stress_range: 80, ratio: 0.1}}

  # Any default can be replaced.
  at_sea:
    method: whole_joint
    joint: fillet
    load: {stress_range: 80, ratio: 0.1}
    growth_law: sea
    flaw: {depth: 0.5, a_over_c: 0.2}
    km: 1.2
