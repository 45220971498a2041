import subprocess
import sys
import tomllib
import zipfile
from importlib.metadata import packages_distributions

import grimp
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.installation import ROOT, serving

PYPROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
PROJECT = PYPROJECT["project"]
PACKAGES = PYPROJECT["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]


def pins(file):
    lines = (ROOT / file).read_text("utf-8").splitlines()
    pinned = [Requirement(line) for line in lines if not line.startswith("#")]
    assert all([spec.operator for spec in pin.specifier] == ["=="] for pin in pinned)
    return {(pin.name, next(iter(pin.specifier)).version) for pin in pinned}


def unmet(wanted, pinned):
    return [
        str(need)
        for need in map(Requirement, wanted)
        if not any(n == canonicalize_name(need.name) and v in need.specifier for n, v in pinned)
    ]


def test_the_pinned_sets_agree_with_pyproject():
    runtime, development = pins("requirements.txt"), pins("requirements-dev.txt")
    assert unmet(PROJECT["dependencies"], runtime) == [], "run `make requirements`"
    extras = [need for needs in PROJECT["optional-dependencies"].values() for need in needs]
    assert unmet([need for need in extras if not need.startswith("aida[")], development) == []
    assert runtime <= development


def test_the_product_imports_only_what_it_installs():
    graph = grimp.build_graph(
        *PACKAGES,
        include_external_packages=True,
        exclude_type_checking_imports=True,
        cache_dir=None,
    )
    graph.remove_module("stores.bucket")  # it needs the extra `s3`, and is imported on demand
    imported = {
        name.partition(".")[0]
        for name in graph.modules
        if graph.find_modules_that_directly_import(name)
    }
    providers = packages_distributions()
    installed = {name for name, _version in pins("requirements.txt")}
    assert [
        name
        for name in imported - {*PACKAGES, *sys.stdlib_module_names}
        if not installed & set(map(canonicalize_name, providers.get(name, ())))
    ] == []


def test_the_wheel_serves_from_any_folder(aida, tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path / "dist"]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    [wheel] = (tmp_path / "dist").iterdir()
    site = tmp_path / "site"
    zipfile.ZipFile(wheel).extractall(site)
    env = aida.env | {"PYTHONPATH": str(site), "AIDA_LANGUAGE": "ca"}
    run = {"cwd": tmp_path, "env": env, "encoding": "utf-8", "stdout": -1, "stderr": -1}

    where = [sys.executable, "-c", "from aida import settings; print(settings.BASE_DIR)"]
    assert subprocess.run(where, **run).stdout.strip() == str(site / "aida")
    serve = [sys.executable, "-m", "aida", "serve", "--port", "0"]
    with serving(subprocess.Popen(serve, **run)) as server:
        assert "Inici de sessió" in server.get("/").text
        assert server.get("/static/css/tokens.css").status == 200
