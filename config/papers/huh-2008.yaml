format: 1
title: The plastic η factor of a mismatched weld, after Huh et al. (2008)
description: >-
  Ramberg–Osgood constants from the yield strength alone, and η of a C(T) specimen against the strength of its
  heat-affected zone (HAZ) and the width of its weld. Three of its η tables ship with weldlife.

materials:
  steel: {youngs_modulus: 200000, poisson_ratio: 0.3}

ramberg_osgood:
  # Table 6 and equations 2 and 3. The strain range is assumed.
  from_yield:
    reference: {yield_strength: 400, alpha: 2.96, n: 5.82}
    yields: [200, 300, 400, 500, 600, 700, 800]
    fit_range: [0, 0.15]
  # The means of Table 4.
  haz_from_hardness:
    base: {yield_strength: 330.4, alpha: 5.280, n: 4.845}
    hardness: {base: 196.8, haz: 204.5}

eta:
  # Table 7, rows 1 to 3, with one metal throughout for Figure 12.
  huh_2008_haz:
    specimen: {type: compact_tension, width: 50, thickness: 25}
    model: 3d
    a_over_w: [0.45, 0.5, 0.6, 0.7]
    base_yield: 330
    haz_mismatch: [0.8, 0.9, 1.0, 1.1, 1.2]
    weld_width: [16]
    haz_width: 4
  # Row 4.
  huh_2008_width_330:
    specimen: {type: compact_tension, width: 50, thickness: 25}
    model: 3d
    a_over_w: [0.45, 0.5, 0.6, 0.7]
    base_yield: 330
    haz_mismatch: [1.1]
    weld_width: [8, 16, 24, 32]
    haz_width: 4
  # Row 5 as the text describes it, with 550 MPa in the HAZ.
  huh_2008_width_500:
    specimen: {type: compact_tension, width: 50, thickness: 25}
    model: 3d
    a_over_w: [0.45, 0.5, 0.6, 0.7]
    base_yield: 500
    haz_mismatch: [1.1]
    weld_width: [8, 16, 24, 32]
    haz_width: 4
  # Row 5 as printed, with 550 MPa in the weld.
  row_5_as_printed:
    specimen: {type: compact_tension, width: 50, thickness: 25}
    model: 3d
    a_over_w: [0.5]
    base_yield: 500
    weld_mismatch: [1.1]
    weld_width: [8, 16, 24, 32]
  # The pipe of Table 5, whose α and n are swapped back to agree with Table 3. The paper gives
  # one HAZ, that of SA508 Cl.1a; the other is assumed to have the same mismatch.
  pipe:
    specimen: {type: compact_tension, width: 50, thickness: 25}
    model: 3d
    a_over_w: [0.5]
    base: {yield_strength: 330.4, alpha: 5.280, n: 4.845}
    haz: {yield_strength: 361.6, alpha: 5.386, n: 5.018}
    weld: {yield_strength: 397.7, alpha: 3.386, n: 5.188}
    second_base: {yield_strength: 499.3, alpha: 2.622, n: 7.727}
    weld_width: [16]
    haz_width: 4
  # Beyond the paper: the weld metal's own mismatch.
  weld_mismatch:
    specimen: {type: compact_tension, width: 50, thickness: 25}
    model: plane_strain
    a_over_w: [0.45, 0.5, 0.6, 0.7]
    base_yield: 330
    weld_mismatch: [0.7, 0.85, 1.0, 1.2, 1.5]
    weld_width: [8, 12, 16, 24, 32]

references:
  paper:
    citation: >-
      Y. Huh, H.-I. Kim, K.-S. Seon, J.-M. Koo and C.-S. Seok (2008), Evaluation of the plastic η-factor
      considering strength mismatch in a narrow gap welding part (I)
    assumed: >-
      The crack depths, the range of displacement over which η is fitted, the absence of side grooves, and the
      strains up to 0.15 over which α and n are fitted.
    note: >-
      The paper's own η are only in its figures. It says that they are within 2 % of its equation 7, which is
      that of ASTM E1820 and is evaluated here; that the HAZ moves them by 3 % at most; and that they fall by
      up to 2 or 3 % as the weld widens. It raises the HAZ's strength by 10 %, where its hardnesses give 4 %.
    values:
      - {what: First fit of α at 200 MPa, where: Table 6, printed: 4.25,
         of: ramberg_osgood.from_yield, result: first_alpha, at: {yield_strength: 200}}
      - {what: First fit of n at 200 MPa, where: Table 6, printed: 3.91,
         of: ramberg_osgood.from_yield, result: first_n, at: {yield_strength: 200}}
      - {what: First fit of α at 500 MPa, where: Table 6, printed: 2.49,
         of: ramberg_osgood.from_yield, result: first_alpha, at: {yield_strength: 500}}
      - {what: First fit of n at 500 MPa, where: Table 6, printed: 6.84,
         of: ramberg_osgood.from_yield, result: first_n, at: {yield_strength: 500}}
      - {what: First fit of α at 800 MPa, where: Table 6, printed: 1.59,
         of: ramberg_osgood.from_yield, result: first_alpha, at: {yield_strength: 800}}
      - {what: First fit of n at 800 MPa, where: Table 6, printed: 10.0,
         of: ramberg_osgood.from_yield, result: first_n, at: {yield_strength: 800}}
      - {what: Slope of n against yield strength, where: Equation 2, printed: 0.01,
         of: ramberg_osgood.from_yield, result: n_slope}
      - {what: Intercept of n, where: Equation 2, printed: 1.8,
         of: ramberg_osgood.from_yield, result: n_intercept}
      - {what: Factor of α, where: Equation 3, printed: 196.7,
         of: ramberg_osgood.from_yield, result: alpha_factor}
      - {what: Exponent of α, where: Equation 3, printed: -0.7,
         of: ramberg_osgood.from_yield, result: alpha_exponent}
      - {what: "Yield strength of the HAZ, MPa", where: Table 5, printed: 361.6,
         of: ramberg_osgood.haz_from_hardness, result: proof_strength}
      - {what: η of one metal at a/W = 0.5, where: Equation 7, printed: 2.261,
         of: eta.huh_2008_haz, at: {a_over_w: 0.5, haz_mismatch: 1}}
      - {what: η of one metal at a/W = 0.7, where: Equation 7, printed: 2.157,
         of: eta.huh_2008_haz, at: {a_over_w: 0.7, haz_mismatch: 1}}
      - {what: "η at a/W = 0.5: HAZ mismatch 0.8 over 1", where: The text on Figure 13, printed: {min: 0.97, max: 1.03},
         of: eta.huh_2008_haz, at: {a_over_w: 0.5, haz_mismatch: 0.8}, over: {at: {haz_mismatch: 1}}}
      - {what: "η at a/W = 0.5: HAZ mismatch 1.2 over 1", where: The text on Figure 13, printed: {min: 0.97, max: 1.03},
         of: eta.huh_2008_haz, at: {a_over_w: 0.5, haz_mismatch: 1.2}, over: {at: {haz_mismatch: 1}}}
      - {what: "η at a/W = 0.7: HAZ mismatch 0.8 over 1", where: The text on Figure 13, printed: {min: 0.97, max: 1.03},
         of: eta.huh_2008_haz, at: {a_over_w: 0.7, haz_mismatch: 0.8}, over: {at: {haz_mismatch: 1}}}
      - {what: "η at a/W = 0.7: HAZ mismatch 1.2 over 1", where: The text on Figure 13, printed: {min: 0.97, max: 1.03},
         of: eta.huh_2008_haz, at: {a_over_w: 0.7, haz_mismatch: 1.2}, over: {at: {haz_mismatch: 1}}}
      - {what: "η at a/W = 0.5: 32 mm weld over 8 mm", where: "The text on Figure 14, and conclusion 2", printed: {min: 0.97, max: 1},
         of: eta.huh_2008_width_330, at: {a_over_w: 0.5, weld_width_over_w: 0.64},
         over: {at: {weld_width_over_w: 0.16}}}
      - {what: "η at a/W = 0.7: 32 mm weld over 8 mm", where: "The text on Figure 14, and conclusion 2", printed: {min: 0.97, max: 1},
         of: eta.huh_2008_width_330, at: {a_over_w: 0.7, weld_width_over_w: 0.64},
         over: {at: {weld_width_over_w: 0.16}}}
