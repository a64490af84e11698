"""The library as other projects get it, and the example traces that it makes."""
import os
import re
import shutil
import subprocess

import pytest

CPP = """
#include <segsim.h>
#include <memory>
int main() {
    std::unique_ptr<Segsim, decltype(&segsim_close)> sim(segsim_open("pt6961", nullptr, 0),
                                                         segsim_close);
    return segsim_set_pin(sim.get(), SEGSIM_STB, true) != 0 || segsim_read_dout(sim.get()) != 1;
}
"""
CPP_PROJECT = """
cmake_minimum_required(VERSION 3.21)
project(user CXX)
find_package(segsim 0.1 REQUIRED)
add_executable(test_driver user.cpp)
target_link_libraries(test_driver segsim::segsim)
"""


def run(*command, **variables):
    done = subprocess.run(command, env={**os.environ, **variables}, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def prefix(segsim, tmp_path_factory):
    """An installation that has been moved since."""
    folder = tmp_path_factory.mktemp("library")
    run("cmake", "--install", segsim.build, "--component", "library", "--prefix", folder / "old")
    return (folder / "old").rename(folder / "new")


@pytest.fixture(scope="module")
def library(prefix):
    return next(prefix.rglob("libsegsim.so"))


@pytest.fixture(scope="module")
def sanitizers(library):
    return ["-fsanitize=address,undefined"] if b"__asan_init" in library.read_bytes() else []


@pytest.fixture(params=["cc", "c++"])
def user(request, segsim, tmp_path):
    """A compiler, and the folder and sources of a project for it."""
    if not shutil.which(request.param):
        pytest.skip(f"needs {request.param}")
    if request.param == "cc":
        folder = segsim.examples / "library"
        return "cc", folder, [folder / "test_driver.c", folder / "../firmware/m5450.c"]
    (tmp_path / "user.cpp").write_text(CPP)
    (tmp_path / "CMakeLists.txt").write_text(CPP_PROJECT)
    return "c++", tmp_path, [tmp_path / "user.cpp"]


def test_it_exports_the_header_and_nothing_else(prefix, library):
    header = re.sub(r"/\*.*?\*/", "", (prefix / "include" / "segsim.h").read_text(), flags=re.S)
    exported = set(re.findall(r"\S+$", run("nm", "-D", "--defined-only", library), flags=re.M))
    assert exported == set(re.findall(r"(segsim_\w+)\(", header))


def test_it_needs_little_and_cannot_print_or_exit(library, sanitizers):
    needed = set(re.findall(r"NEEDED +lib([^.]+)", run("objdump", "-p", library)))
    assert sanitizers or needed == {"c", "m", "cjson"}
    imported = set(re.findall(r" U (\w+)", run("nm", "-D", library)))
    assert not imported & {"stdout", "stderr", "printf", "puts", "perror", "exit", "setlocale"}


def test_find_package(prefix, sanitizers, user, tmp_path):
    flags = " ".join(sanitizers)
    run("cmake", "-S", user[1], "-B", tmp_path / "build", f"-DCMAKE_PREFIX_PATH={prefix}",
        CFLAGS=flags, CXXFLAGS=flags)
    run("cmake", "--build", tmp_path / "build")
    run(tmp_path / "build" / "test_driver")


def test_pkg_config(library, sanitizers, user, tmp_path):
    compiler, _, sources = user
    flags = run("pkg-config", "--cflags", "--libs", "segsim",
                PKG_CONFIG_PATH=library.parent / "pkgconfig").split()
    run(compiler, "-std=c99" if compiler == "cc" else "-std=c++11", "-Wall", "-Wextra", "-pedantic",
        "-Werror", *sources, *flags, *sanitizers, "-o", tmp_path / "user")
    run(tmp_path / "user", LD_LIBRARY_PATH=library.parent)


@pytest.mark.parametrize("name, shown, faults", [
    ("counter", ["000.0", "003.9"], set()),
    ("clock", ["12:59", "13:59", "14:00"], set()),
    ("bug", ["1234", "1237"], {"strobe-high", "uninitialised-ram"})])
def test_the_example_traces_are_current(segsim, tmp_path, name, shown, faults):
    trace, built = segsim.examples / f"{name}.vcd", segsim.build / "examples"
    arguments = (built / f"{name}.arguments").read_text().split(";")
    run(built / f"record_{name}", tmp_path / "new.vcd", *arguments)
    # The first line holds the version.
    new, old = (path.read_text().partition("\n")[2] for path in (tmp_path / "new.vcd", trace))
    is_current = new == old
    assert is_current, "remake them: cmake --build BUILD --target example_traces"
    report = segsim("check", trace, "--panel", arguments[0], "--strict",
                    *(f"--expect={text}" for text in shown), status=1 if faults else 0).stdout
    assert set(re.findall(r"^\w+\[([\w-]+)\]", report, flags=re.M)) == faults
    assert report.count("as expected") == len(shown)
