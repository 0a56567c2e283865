"""Members that cannot buckle, so that only their cross-section is checked. Sizes are in mm, forces in kN and kN·m."""

from tests.support import result

HELD = {"lateral_restraints": "continuous", "Lcr_y": "restrained", "Lcr_z": "restrained", "Lcr_T": "restrained"}


def shape(name, **sizes):
    finish = {"finish": "hot"} if name in ("CHS", "RHS") else {}
    return {"section": {"shape": name} | {key: f"{size} mm" for key, size in sizes.items()}} | finish


def holes(part, diameter, count=None, positions=None):
    placed = {"count": count} if count else {"positions": [[f"{x} mm" for x in point] for point in positions]}
    return {"part": part, "diameter": f"{diameter} mm"} | placed


def force(**forces):
    def written(key, value):
        unit = "kNm" if key[0] in "MT" else "kN"
        return [f"{each} {unit}" for each in value] if isinstance(value, list) else f"{value} {unit}"

    return {key: written(key, value) for key, value in forces.items()}


def checked(keys, code=None, **forces):
    return result(code, **(HELD | keys), force=[force(**forces)])


def plated_i(h, b, tw, tf):
    """A, I_y, W_el_y, W_pl_y, W_el_z and W_pl_z of three plates."""
    hw = h - 2 * tf
    inertia = (b * h**3 - (b - tw) * hw**3) / 12
    strong = inertia, 2 * inertia / h, b * tf * (h - tf) + tw * hw**2 / 4
    weak = (2 * tf * b**3 + hw * tw**3) / (6 * b), tf * b**2 / 2 + hw * tw**2 / 4
    return 2 * b * tf + hw * tw, *strong, *weak


# Class 1 under any force in S235.
STOCKY_I = shape("welded_I", h=400, b=200, tw=12, tf=20)
GIRDER = shape("welded_I", h=1040, b=300, tw=8, tf=20)  # h_w/t_w = 125
BOX = shape("box", h=300, b=200, tw=10, tf=10)
TEE = shape("T", h=110, b=100, tw=10, tf=10)
FLAT = shape("flat", b=200, t=10)
IPE_330 = {"section": "IPE 330"}
ANGLE = {"section": "L 80x80x8"}
GIVEN = {
    "section": {"shape": "monosymmetric", "A": "2000 mm2", "I": "240 cm4", "v": "80 mm", "v_prime": "30 mm"},
    "fy": "235 MPa",
}
