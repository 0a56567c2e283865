"""Seeded member files for the benchmarks."""

import random
from pathlib import Path

_BEAMS = [f"IPE {size}" for size in (240, 270, 300, 330, 360, 400, 450, 500)]
_COLUMNS = [f"{family} {size}" for family in ("HEA", "HEB") for size in (200, 220, 240, 260, 280, 300)] + _BEAMS[3:]


def beams(path: Path, count: int, first_span: float = 4.0) -> Path:
    """Floor beams like SX001, all different."""
    draw, tables = random.Random(1), []
    for number in range(count):
        span = draw.uniform(3.5, 6.0)
        tables.append(
            f'[[member]]\nname = "P{number}"\nsection = "{draw.choice(_BEAMS)}"\nsteel = "S275"\n'
            f'length = "{span if number else first_span:.2f} m"\nspacing = "{draw.uniform(1.5, 2.5):.2f} m"\n'
            f'[[member.load]]\naction = "G"\narea = "{draw.uniform(2, 4):.2f} kN/m2"\n'
            f'[[member.load]]\naction = "Q"\narea = "2.5 kN/m2"\n'
        )
    path.write_text("\n".join(tables), encoding="utf-8")
    return path


def beam_columns(path: Path, count: int, cases: int, span_loads: bool = False) -> Path:
    """Biaxial beam-columns from a force table. With `span_loads`, no table gives their critical moment."""
    draw = random.Random(2)
    rows = ["member;section;length [m];case;x [m];N [kN];My [kNm];Mz [kNm]"]
    for number in range(count):
        section, length = draw.choice(_COLUMNS), round(draw.uniform(3, 5), 1)
        for case in range(cases):
            axial = draw.uniform(50, 450)
            for x in (0, length / 2, length) if span_loads else (0, length):
                moments = f"{draw.uniform(-50, 50):.1f};{draw.uniform(-6, 6):.1f}"
                rows.append(f"C{number};{section};{length};ELU {case};{x:g};{axial:.1f};{moments}")
    path.with_suffix(".csv").write_text("\n".join(rows), encoding="utf-8")
    forces = f'[forces]\nfile = "{path.stem}.csv"\nn_positive = "compression"\n'
    path.write_text(f'[defaults]\nsteel = "S355"\n\n{forces}', encoding="utf-8")
    return path
