"""Installed outside the checkout, the product builds a note."""

import shutil
import subprocess
import sys
import sysconfig

import pytest

from tests.support import EXAMPLES, ROOT


def run(*command, cwd):
    done = subprocess.run([str(word) for word in command], cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def wheel(source, folder):
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--no-build-isolation", "-w", folder, source, cwd=folder)
    return next(folder.glob("*.whl"))


def git_url(source, folder):
    for command in (
        ["init"],
        ["add", "."],
        ["-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-m", "x"],
    ):
        run("git", *command, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("package", [wheel, git_url])
def test_installed_elsewhere(package, tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".git", ".venv", "*_cache", "__pycache__", "notes"))
    requirement = package(source, tmp_path)
    run(
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--no-build-isolation",
        "--target",
        site,
        requirement,
        cwd=tmp_path,
    )
    shutil.rmtree(source)
    # -S skips the .pth file that points at the checkout; the libraries come from this environment.
    paths = [str(site), sysconfig.get_path("purelib"), sysconfig.get_path("platlib")]
    launcher = f"import sys; sys.path[:0] = {paths!r}; from notegen.cli.main import run; run()"
    run(sys.executable, "-S", "-c", launcher, "build", EXAMPLES / "sx001.toml", "-f", "pdf,html,tex", cwd=tmp_path)
    run(sys.executable, "-S", "-c", launcher, "validate", "-f", "html", cwd=tmp_path)
    assert (tmp_path / "notes" / "sx001.pdf").read_bytes().startswith(b"%PDF")
