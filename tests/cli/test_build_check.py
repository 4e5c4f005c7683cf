import hashlib
import shutil
from pathlib import Path

import pytest

OUT = Path("plant/build/hoist")


@pytest.fixture
def built(drivec, hoist):
    assert drivec("build", hoist).status == 0
    return hoist


def test_check_writes_nothing_and_names_what_is_missing(drivec, hoist):
    done = drivec("build", "--check", hoist)
    assert done.status == 1
    assert f"missing   {OUT}/bom.csv" in done.out
    assert not OUT.parent.exists()


def test_a_stale_file_shows_its_lines(drivec, built, edit, files_in):
    before = files_in(OUT)
    edit(built, "250 kg", "260 kg")
    done = drivec("build", "--check", built)
    assert done.status == 1
    lines = [line.strip() for line in done.out.splitlines() if '"payload_mass"' in line]
    assert [(line[0], "250.0" in line, "260.0" in line) for line in lines] == [("-", True, False), ("+", False, True)]
    assert "bom.csv" not in done.out
    assert files_in(OUT) == before


def test_an_input_that_nothing_depends_on_changes_only_its_own_lines(drivec, built, edit, files_in):
    edit(built, "400 VAC", "400 VAC, frequency = 50 Hz")
    drivec("build", built)
    before = files_in(OUT)
    edit(built, "50 Hz", "60 Hz")
    drivec("build", built)
    for name, content in files_in(OUT).items():
        pairs = zip(before[name].splitlines(), content.splitlines(), strict=True)
        assert all(old == new or (b"50" in old and b"60" in new) for old, new in pairs)


def test_crlf_counts_in_binary_files_only(drivec, hoist):
    drivec("build", hoist, "--xlsx")
    for path in [hoist, *OUT.rglob("*")]:
        if path.is_file() and path.suffix != ".xlsx":
            path.write_bytes(path.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
    assert drivec("build", "--check", hoist, "--xlsx").status == 0
    workbook = OUT / "bom.xlsx"
    workbook.write_bytes(workbook.read_bytes().replace(b"\n", b"\r\n"))
    assert f"stale     {workbook}" in drivec("build", "--check", hoist, "--xlsx").out


def test_left_overs_go_and_the_users_files_stay(drivec, built, edit, files_in):
    shutil.copy(OUT / "wiring/hoist.svg", OUT / "wiring/notes.svg")
    shutil.copy(OUT / "sheets/hoist.md", OUT / "sheets/README.md")
    (OUT / "report.pdf").write_bytes(b"%PDF- printed from a browser")
    own = {name: files_in(OUT)[name] for name in ("wiring/notes.svg", "sheets/README.md", "report.pdf")}
    assert drivec("build", "--check", built).status == 0

    edit(built, "axis hoist", "axis lift")
    checked, done = drivec("build", "--check", built), drivec("build", built)
    for name in ("sheets/hoist.md", "wiring/hoist.svg"):
        assert f"left over {OUT / name}" in checked.out
        assert f"removed   {OUT / name}" in done.out
        assert not (OUT / name).exists()
    assert own.items() <= files_in(OUT).items()
    assert drivec("build", "--check", built).status == 0


def test_a_file_from_other_flags_is_left_over(drivec, built, files_in):
    plain = files_in(OUT)
    drivec("build", built, "--xlsx")
    checked = drivec("build", "--check", built)
    assert checked.status == 1
    assert f"left over {OUT}/bom.xlsx" in checked.out
    drivec("build", built)
    assert files_in(OUT) == plain


@pytest.mark.parametrize("damage", ["changed workbook", "no list"])
def test_a_file_that_may_be_the_users_stays(drivec, hoist, damage):
    drivec("build", hoist, "--xlsx")
    if damage == "no list":
        (OUT / ".drivec-files").unlink()
    else:
        (OUT / "bom.xlsx").write_bytes(b"with the buyer's notes")
    assert drivec("build", hoist).status == 0
    assert (OUT / "bom.xlsx").exists()


def test_an_edited_list_reaches_no_other_file(drivec, hoist):
    drivec("build", hoist, "--xlsx")
    Path("elsewhere").mkdir()
    (OUT / "linked").symlink_to(Path("elsewhere").absolute())
    names = ["../keep.txt", str(Path("keep.txt").absolute()), "linked/keep.txt", "wiring/notes.svg"]
    with (OUT / ".drivec-files").open("a") as listing:
        for name in names:
            (OUT / name).write_bytes(b"mine")
            listing.write(f"{hashlib.sha256(b'mine').hexdigest()}  {name}\n")
    assert drivec("build", hoist).status == 0
    assert [(OUT / name).read_bytes() for name in names] == [b"mine"] * len(names)


def test_a_folder_means_its_files_with_an_axis(drivec, hoist, git):
    Path("plant/deep/.hidden").mkdir(parents=True)
    Path("plant/shared.drive").write_text("# no axis here\nlet a = 1\n")
    Path("plant/deep/line.drive").write_text('import "../hoist.drive"\n')
    shutil.copy("error.drive", "plant/deep/.hidden")
    assert drivec("build", "plant", "-o", "out").status == 0
    assert sorted(path.name for path in Path("out").iterdir()) == ["hoist", "line"]


def test_a_folder_hides_no_broken_file_and_never_passes_on_nothing(drivec, hoist):
    Path("plant/broken.drive").write_text("axsi a {")
    assert drivec("check", "plant").status == 2
    Path("empty").mkdir()
    done = drivec("check", "empty")
    assert done.status == 2
    assert "holds no `.drive` file with an axis" in done.err
