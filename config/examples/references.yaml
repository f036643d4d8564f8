# Two results beside values from elsewhere: a printed equation, and a life worked by hand.
format: 1

growth_laws:
  steel: {type: paris, units: m, c: 1.65e-11, m: 3}

life:
  panel: {method: through_crack, plate: {type: centre_crack, width: 2000, thickness: 10},
          crack: 5, final_crack: 20, growth_law: steel, load: {stress_range: 100},
          residual_stress: none}

references:
  han:
    citation: Han, Han, Shin and Kim (2004)
    assumed: The shipped table's dimensions, since the paper's drawings are not to hand.
    values:
      - what: Mk at the deepest point of a stiffener's crack
        where: Equation 2, Table 3
        printed: 1.39
        of: mk.longitudinal_stiffener
        at: {a_over_t: 0.1, a_over_c: 0.8}
  by_hand:
    citation: Paris's law, integrated for an endless plate
    values:
      - {what: Cycles from 5 to 20 mm, printed: 153924, of: life.panel}
