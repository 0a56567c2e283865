import json
from functools import cache
from types import SimpleNamespace

import pytest

from notegen.cli.main import run
from notegen.signoff import page_audit
from notegen.signoff.certificates import read_signer
from notegen.signoff.signing import sign_file
from tests.signoff.helpers import NAMES, PASSPHRASE, certificate, outputs, write_identity

_rendered, _pdfs = page_audit.rendered, {}


def _rendered_once(note, format, engine):
    key = repr((note.heading, note.fingerprint, note.attachments, engine))
    if key not in _pdfs:
        _pdfs[key] = _rendered(note, format, engine)
    return _pdfs[key]


@pytest.fixture(autouse=True)
def _quick_rebuilds(monkeypatch):
    """Most tests make `verify` rebuild the same note."""
    monkeypatch.setattr(page_audit, "rendered", _rendered_once)
    monkeypatch.setenv("NOTEGEN_PASSPHRASE", PASSPHRASE)
    monkeypatch.setenv("NOTEGEN_DEBUG", "1")


@pytest.fixture(scope="session")
def keys(tmp_path_factory):
    """A folder with ROLE.p12 and ROLE.pem, all issued by authority.pem, and a few others."""
    folder, authority = tmp_path_factory.mktemp("keys"), certificate("Autorité d'essai")
    identities = {role: certificate(name, authority) for role, name in NAMES.items()} | {
        "authority": authority,
        "stranger": certificate("Autorité d'essai"),
        "expired": certificate("Auteur d'essai", authority, days=(-30, -1)),
    }
    for name, identity in identities.items():
        write_identity(folder / name, identity)
    return folder


@pytest.fixture(scope="session")
def unsigned():
    return cache(lambda engine="weasyprint": outputs().content("pdf", engine))


@pytest.fixture(scope="session")
def signed(unsigned, keys, tmp_path_factory):
    """By the author, then the checker."""

    @cache
    def sign(engine="weasyprint"):
        path = tmp_path_factory.mktemp("signed") / "note.pdf"
        path.write_bytes(unsigned(engine))
        for role in ("author", "checker"):
            assert sign_file(path, role, read_signer(keys / f"{role}.p12", PASSPHRASE)) == []
        return path.read_bytes()

    return sign


@pytest.fixture
def notegen(capsys):
    def command(*arguments):
        with pytest.raises(SystemExit) as stop:
            run(list(map(str, arguments)))
        out, err = capsys.readouterr()
        return SimpleNamespace(code=stop.value.code, out=out, err=err)

    return command


@pytest.fixture
def saved(tmp_path):
    def save(content, name="note.pdf"):
        (tmp_path / name).write_bytes(content)
        return tmp_path / name

    return save


@pytest.fixture
def verified(notegen, saved):
    """What `verify --json` says of some bytes, with the exit code."""

    def verify(content, *options):
        done = notegen("verify", saved(content), "--json", *options)
        return SimpleNamespace(code=done.code, **json.loads(done.out)["notes"][0])

    return verify
