"""A change on its way through a review."""


def test_a_heavier_payload_is_caught_explained_and_accepted(drivec, hoist, edit, commit):
    assert drivec("lock", "plant").status == 0
    assert drivec("build", "plant").status == 0
    commit("Add the hoist")
    assert drivec("build", "--check", "plant").status == 0

    edit(hoist, "250 kg", "600 kg")
    broken = drivec("build", "--check", "plant")
    assert broken.status == 1
    assert "lock-broken" in broken.err
    assert "the replacement is roba_stop.positioning size 7" in broken.err

    assert drivec("lock", hoist, "--update", "hoist.b1").status == 0
    stale = drivec("build", "--check", "plant")
    assert stale.status == 1
    assert "stale     plant/build/hoist/bom.csv" in stale.out

    difference = drivec("diff", "--base", "HEAD", "plant").out
    assert "payload_mass: 250 kg → 600 kg" in difference
    assert "before: ROBA-stop positioning brake, size 6" in difference
    assert "after:  ROBA-stop positioning brake, size 7" in difference
    assert "the earlier part fails load_ratio: 18.39 Nm against 13 Nm" in difference

    assert drivec("build", "plant").status == 0
    commit("Raise the payload")
    assert drivec("build", "--check", "plant").status == 0
    assert drivec("fmt", "--check", "plant").status == 0
    assert drivec("diff", "--base", "HEAD", "plant").out == "plant/hoist.drive: no engineering difference\n"
