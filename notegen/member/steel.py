"""Steel grades and their strengths by thickness."""

import re
from dataclasses import dataclass

from notegen.errors import quoted, refusal

Steps = tuple[tuple[float, float, float], ...]  # (up to this thickness, f_y, f_u)

TABLE_3_1: dict[str, Steps] = {
    "S235": ((40, 235, 360), (80, 215, 360)),
    "S275": ((40, 275, 430), (80, 255, 410)),
    "S355": ((40, 355, 490), (80, 335, 470)),
    "S450": ((40, 440, 550), (80, 410, 550)),
    "S275 M/ML": ((40, 275, 370), (80, 255, 360)),
    "S355 M/ML": ((40, 355, 470), (80, 335, 450)),
    "S420 M/ML": ((40, 420, 520), (80, 390, 500)),
    "S460 M/ML": ((40, 460, 540), (80, 430, 530)),
}


def _product_steps(yields: tuple[float, ...], f_u: float, f_u_beyond_100: float) -> Steps:
    limits = (16, 40, 63, 80, 100, 150)
    return tuple((t, f_y, f_u if t <= 100 else f_u_beyond_100) for t, f_y in zip(limits, yields, strict=True))


EN_10025_2: dict[str, Steps] = {
    "S235": _product_steps((235, 225, 215, 215, 215, 195), 360, 350),
    "S275": _product_steps((275, 265, 255, 245, 235, 225), 410, 400),
    "S355": _product_steps((355, 345, 335, 325, 315, 295), 470, 450),
}


@dataclass(frozen=True)
class Strength:
    f_y: float
    f_u: float
    up_to: float  # the end of the thickness step
    from_product_standard: bool


def grade_named(text: str) -> str:
    """S355, s 355 J2 and S355J2+N are S355. S420 and S460 are known in M/ML only."""
    qualities = r"(?:JR|J0|JO|J2|K2)?H?(?:\+(?:N|M|AR))?"
    if found := re.fullmatch(rf"S(\d{{3}})(?:(M/ML|ML|M)|{qualities})", re.sub(r"[\s-]", "", text).upper()):
        grade = f"S{found[1]}" + (" M/ML" if found[2] or found[0] in ("S420", "S460") else "")
        if grade in TABLE_3_1:
            return grade
    raise refusal(f"{quoted(text)} is not a known grade", f"Use one of {', '.join(TABLE_3_1)}; fy and fu override it")


def strength(grade: str, thickness: float, product_standard: bool) -> Strength | None:
    """None beyond the table's last step."""
    from_product = product_standard and grade in EN_10025_2
    for up_to, f_y, f_u in (EN_10025_2 if from_product else TABLE_3_1)[grade]:
        if thickness <= up_to:
            return Strength(f_y, f_u, up_to, from_product)
    return None
