import os
import sys

import pytest

from support import BUILD, SOURCE, run

sys.path.insert(0, str(SOURCE / "sim" / "python"))


@pytest.fixture(scope="session", autouse=True)
def prefix(tmp_path_factory):
    """The build, installed, and first on every search path."""
    folder = tmp_path_factory.mktemp("prefix")
    run("cmake", "--install", BUILD, "--prefix", folder)
    libdir = next(folder.rglob("libpanelsim.so")).parent
    os.environ.update(
        PANELSIM_PREFIX=str(folder),
        PATH=f"{folder / 'bin'}:{os.environ['PATH']}",
        PKG_CONFIG_PATH=str(libdir / "pkgconfig"),
        LD_LIBRARY_PATH=str(libdir),
    )
    return folder


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
