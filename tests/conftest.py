import os
from typing import NamedTuple

import pytest

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


class Done(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def cli(capsys, monkeypatch, tmp_path):
    """Runs a command in this process, in an empty folder."""
    from notegen.cli.main import run

    monkeypatch.chdir(tmp_path)

    def call(*arguments):
        with pytest.raises(SystemExit) as stop:
            run([str(argument) for argument in arguments])
        return Done(stop.value.code or 0, *capsys.readouterr())

    return call


@pytest.fixture
def beams(tmp_path):
    """Writes a file of restrained IPE 330 beams in S235, which resist 189 kNm, from {name: keys of its one case}."""

    def write(cases, head=""):
        defaults = (
            '[defaults]\nsection = "IPE 330"\nsteel = "S235"\nlength = "4 m"\nlateral_restraints = "continuous"\n'
        )
        tables = [f"[[member]]\nname = '{name}'\nforce = {{ {keys} }}\n" for name, keys in cases.items()]
        (path := tmp_path / "beams.toml").write_text(head + "\n" + defaults + "".join(tables), encoding="utf-8")
        return path

    return write
