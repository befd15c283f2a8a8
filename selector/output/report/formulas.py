"""The formulas that the sheet prints, by the symbol of their result. Where a symbol has several, the first that fits.

`{name}` is one of the kind's constants or a factor between units, and `[...]` is left out if a figure in it is absent.
The rating is at `nr` and `vr`, which are `n` and `v` unless a lower speed of a range governs.
"""

from selector.units import System

Formulas = dict[str, list[str]]

UNIT_FACTORS: dict[System, dict[str, float]] = {
    "si": {"rim": 60000, "pull": 1000, "torque": 9549, "mass": 1, "hp": 0.7457, "inch": 25.4},
    "us": {"rim": 12, "pull": 33000, "torque": 63025, "mass": 115826, "hp": 1, "inch": 1},
}

# Figures that a saved result does not hold, and that lead to those which it does.
BETWEEN = {
    "Fe": ("effective pull, design power", "N"),
    "F1": ("tight-side tension", "N"),
    "F2": ("slack-side tension", "N"),
    "G": ("effective pull / tight-side tension", ""),
    "A": ("links minus average sprocket teeth", ""),
    "q": ("pitch in inches", ""),
    "vr": ("linear speed at the worst speed", "m/s"),
    "nr": ("faster shaft at the worst speed", "rpm"),
}

# The figures at which a table is read.
READ_AT = {
    "Pb": "d nr",
    "Pa": "d D nr",
    "Ka": "θ",
    "c1": "θ",
    "KL": "L",
    "Kw": "b",
    "Y1": "z",
    "Y2": "Z",
    "Kn": "N",
    "Ta": "nr",
}

SOLVED_TOGETHER = ("L", "C", "θ")  # each formula uses the others, so none comes first

_CENTRIFUGAL = "m*v**2/{mass}"
_ARCS = "π*(d*θ + D*(360 - θ))/360"
_RESULTANT = "sqrt(F1**2 + F2**2 - 2*F1*F2*cos(θ))"

COMMON: Formulas = {
    "P": ["P0*η0"],
    "n2": ["n1*z1/z2", "n1/i", "n1*d1/d2", "n1*dp1/dp2", "n1"],
    "v": ["π*d*n/{rim}", "π*dp*n/{rim}"],
    "vr": ["v*nw/n1"],
    "nr": ["n*nw/n1"],
    "Pd": ["P*Ks"],
    "L": [f"2*C*sin(θ/2) + {_ARCS}", "2*C*sin(θ/2) + π*(D + d)*θ/360"],
    "C": [f"(L - {_ARCS})/(2*sin(θ/2))", "(L - π*(D + d)*θ/360)/(2*sin(θ/2))"],
    "θ": ["180 - 2*asin((D - d)/(2*C))", "180 + 2*asin((D + d)/(2*C))"],
    "Ksa": ["Pr/P"],
    "Pm": ["Pr/Ks", "Pt"],
    "Fe": ["{pull}*Pd/vr", "{pull}*Pr/vr"],
    "G": ["1 - {design_tension_ratio}**(-θ/180)"],
    "F1": ["Fe/G"],
    "F2": ["F1 - Fe"],
    "Fs": [_RESULTANT],
    "Fc": [_CENTRIFUGAL],
    "Fr": ["2*N*Tn*sin(θ/2)", "2*Tn*sin(θ/2)", "2*T*sin(θ/2)", "2*N*T*sin(θ/2)", "2*T"],
}

_UNIT: Formulas = {
    "T2": ["{torque}*P*η/n2"],
    "Td": ["{torque}*Pd*η/n2"],
    "Ta": ["Tc", "Tc*(1 - {tolerance_pct}/100)"],
    "Pr": ["Ta*n2/({torque}*η)", "Ta*nw/({torque}*η*i)"],
    "Pt": ["Pc[*Kt][*Kv][*Kf][ + Po*min(Kt, 1)]", "Pc[*Kt][*Kv]*{vertical_heat_factor}[*Kf][ + Po*min(Kt, 1)]"],
}

BY_KIND: dict[str, Formulas] = {
    "vbelt": {
        "Ka": ["G/(1 - 1/{design_tension_ratio})"],
        "P1": ["(Pb + Pa)*Ka*KL[*Ki]"],
        "Pr": ["N*P1"],
        "Tu": [
            f"{{metric_tension_coefficient}}*({{metric_tension_arc_term}}/c1 - 1)*Fe/N + {_CENTRIFUGAL}",
            f"{{us_tension_coefficient}}*({{us_tension_arc_term}}/Ka - 1)*Fe/(Ks*N) + {_CENTRIFUGAL}",
            f"{{metric_tension_coefficient}}*({{metric_tension_arc_term}}/Ka - 1)*Fe/N + {_CENTRIFUGAL}",
        ],
        "Tn": ["{metric_new_belt_ratio}*Tu", "{us_new_belt_ratio}*Tu"],
    },
    "ribbed": {
        "P1": ["(Pb[*Ke] + Pa)*Ka*KL", "(Pb + Pa)[*Ke]*Ka*KL"],
        "Pr": ["N*P1"],
        "Tu": [f"Fe*(1/G - 0.5) + N*{_CENTRIFUGAL}"],
        "Tn": ["{new_belt_ratio}*Tu"],
    },
    "synchronous": {
        "zm": ["floor(z*θ/360)"],
        "Pr": [
            "(Pb[ + Tr*nr/{torque}])*KL*Kw*Kz[*Kg]",
            "(Fa*Kw*Kz - Fc)*vr/{pull}[*Kg]",
            "Kq*min(Fz*Kw*zc, Fk)*vr/{pull}",
            "Kq*Fz*Kw*zc*vr/{pull}",
        ],
        "T": [
            "{static_load_ratio}*Fe/(2*Ks)",
            f"max(kT*Fe + {_CENTRIFUGAL}, Tmin)",
            f"max(kT*Fe/Ks + {_CENTRIFUGAL}, Tmin)",
            f"kT*Fe + {_CENTRIFUGAL}",
            f"kT*Fe/Ks + {_CENTRIFUGAL}",
        ],
        "Tn": ["kN*T"],
        "Tu": ["kU*T"],
        "Fc": ["mr*v**2/{mass}"],
        "Fs": ["Fe", "{static_load_ratio}*Fe", "kS*Fe", "kS*Fe/Ks"],
    },
    "flat": {
        "G": ["1 - exp(-μ*θ*π/180)"],
        "Pr": ["Pb[*Kp]*Ka[*Kx]", "(Fa*Kp*Kv - Fc)*G*vr/{pull}", "(Sa*b*h*Kv*Ka - Fc)*G*vr/{pull}"],
        "bmin": ["b*Pd/Pr"],
        "Fi": ["Fe*(1/G - 0.5)", "Fa*Kp*Kv - Fc - Fe/2", "{pull}*Pr/(vr*G) - Fe/2", "b*w"],
        "T": ["Fi + Fc", f"Fi + {_CENTRIFUGAL}", "Fi", f"Fe*(1/G - 0.5) + {_CENTRIFUGAL}"],
        "F1": ["Fi + Fe/2"],
    },
    "rope": {
        "R": ["exp({friction}*θ*π/(180*sin({groove_deg}/2)))"],
        "G": ["1 - 1/R"],
        "P1": ["(Fa - Fc)*G*vr/{pull}"],
        "Pr": ["N*P1"],
        "T": ["Fe*(1/G - 0.5)/N + Fc"],
    },
    "chain": {
        "v": ["z*p*n/{rim}"],
        "L": ["X*p"],
        "A": ["X - (z + Z)/2"],
        "C": ["p*(A + sqrt(A**2 - 2*((Z - z)/π)**2))/4"],
        "q": ["p/{inch}"],
        "Pp": [
            "pj*Ab*Kz*{fit_teeth}*vr/(z*{pull})",
            "{hp}*kP*z**1.08*nr**0.9*q**(3 - 0.07*q)",
            "{hp}*kQ*z*nr**0.96*q**(3 - 0.07*q)",
            "Fa*vr/({pull}*Kv)",
        ],
        "Pi": ["{hp}*1000*kR*(z/nr)**1.5*q**0.8"],
        "Pg": ["{hp}*(kG*q**2*z - (nr*z)**3*q**5*(2 + 0.03226*z)/(3.96*10**12))"],
        "KL": ["min(X/{rating_length_pitches}, 1)**{length_exponent}"],
        "Pr": [
            "Kn[*Kt][*Ku]*min(Pp, KL*Pi, Pg)",
            "Kn[*Kt][*Ku]*min({offset_link_ratio}*Pp, KL*Pi, Pg)",
            "{slow_pull_ratio}*Fm[*Kt][*Ku]*vr/{pull}",
            "{offset_link_ratio}*{slow_pull_ratio}*Fm[*Kt][*Ku]*vr/{pull}",
        ],
        "F": ["{pull}*P/vr", "Fe/Ks"],
        "S": [f"Fu/(F + {_CENTRIFUGAL})", "Fu/F"],
        "Fs": ["{pull}*Pd/vr", "{pull}*Pr/vr"],
    },
    "gear": {
        "C": ["(d + D)/2"],
        "Kb": ["1 + vr/vb"],
        "Kc": ["1 + vr/vc"],
        "S1": ["Fe*Kb*z/(b*d*Y1)"],
        "S2": ["Fe*Kb*z/(b*d*Y2)"],
        "SH": ["sqrt(E*Fe*Kc*Km/(b*d*I))"],
        "Sc": ["ZN*Sl/{contact_safety_factor}"],
        "Pr": ["min(Sb*min(Y1, Y2)/(z*Kb), Sc**2*I/(E*Kc*Km))*b*d*vr/{pull}"],
        "Fs": ["Fe/cos({pressure_angle_deg})"],
    },
    "reducer": _UNIT,
    "worm": _UNIT,
    "coupling": {"Pr": ["Tc*n1/{torque}"]},
    "countershaft": {
        "T": ["{torque}*P/n"],
        "R2": ["(Fa*xa + Fb*xb)/t"],
        "R1": ["Fa + Fb - R2"],
        "Lh": ["(Cr/max(R1, R2))**3*1000000/(60*n)"],
    },
}
