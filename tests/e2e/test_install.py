"""What `cmake --install` gives works from wherever it is put."""
import subprocess


def test_an_installation_does_the_main_job(segsim, tmp_path):
    subprocess.run(["cmake", "--install", segsim.build, "--prefix", tmp_path / "first"], check=True,
                   capture_output=True)
    prefix = (tmp_path / "first").rename(tmp_path / "moved here")
    done = subprocess.run([prefix / "bin/segsim", "replay", "examples/clock.vcd", "--panel",
                           "tofd-5465"], cwd=prefix / "share/doc/segsim", capture_output=True)
    assert b'"12:59"' in done.stdout
    assert "\\-\\-junit FILE" in (prefix / "share/man/man1/segsim.1").read_text()
    assert (prefix / "share/bash-completion/completions/segsim").exists()
    assert (prefix / "share/doc/segsim/docs/rules.md").exists()
    built = {path.name for path in segsim.path.parent.iterdir()}
    assert {path.name for path in (prefix / "bin").iterdir()} == built


def test_the_command_line_links_neither_sdl_nor_gpl_libraries(segsim):
    libraries = subprocess.run(["ldd", segsim.path], capture_output=True, text=True).stdout
    assert "libcjson" in libraries
    assert not any(name in libraries for name in ["SDL", "simavr", "sigrok"])
