import pytest

from tools.jupyter_driver import Notebook, chromium, find_chromium, serve


@pytest.fixture(scope="package")
def browser():
    if not find_chromium():
        pytest.skip("no Chromium or Chrome on PATH")
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="package")
def server(browser, tmp_path_factory):
    with serve(tmp_path_factory.mktemp("jupyter")) as server:
        yield server


@pytest.fixture
def run(browser, server):
    """Opens and runs a lesson, or a new notebook of these cells. A console error fails."""
    opened = []

    def run(*cells, **options):
        lesson = cells[0].endswith(".ipynb")
        name = cells[0] if lesson else server.write("import psolearn as pso", *cells)
        opened.append(Notebook(browser, server, name, **options))
        opened[-1].run_all()
        return opened[-1]

    yield run
    errors = [error for notebook in opened for error in notebook.errors]
    for notebook in opened:
        notebook.close()
    server.end_sessions()
    assert errors == []
