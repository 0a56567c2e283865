"""Deflections, displacements and vibration."""

from notegen.calc.symbol import declare

declare("L_i", "m", "longueur de la travée ou du porte-à-faux", decimals=2)
declare("n_lim", "", "diviseur de la longueur")
declare("w_1", "mm", "flèche due aux actions permanentes")
declare("w_3", "mm", "flèche due aux actions variables")
declare("w_c", "mm", "contre-flèche")
declare("w_max", "mm", "flèche totale, contre-flèche déduite")
declare("w_max_lim", "mm", "limite de la flèche totale")
declare("w_3_lim", "mm", "limite de la flèche due aux actions variables")
for i in "yz":
    declare(f"w_1_{i}", "mm", f"flèche due aux actions permanentes, selon {i}")
    declare(f"w_3_{i}", "mm", f"flèche due aux actions variables, selon {i}")
declare("u", "mm", "déplacement horizontal")
declare("u_lim", "mm", "limite du déplacement horizontal")
declare("H", "m", "hauteur considérée", decimals=2)
declare("L_frames", "m", "distance entre portiques", shown="L_i", decimals=2)
declare("g", "m/s**2", "accélération de la pesanteur")
declare("q_m", "kN/m", "poids de la masse en vibration")
declare("m", "kg/m", "masse linéique")
declare("f_1", "Hz", "première fréquence propre")
declare("f_min", "Hz", "fréquence minimale")
