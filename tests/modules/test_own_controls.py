"""Families that take their module from a table of their own catalogue."""

import pytest

from specs import device, verdict


def takt(voltage, options, rate="60 /h"):
    return device(
        f"""motor {{ power = 0.1 kW, speed = 1400 rpm }}
        clutch_brake u: roba_takt {{ {options} }}
        load {{ inertia = 0.001 kgm² }}
        duty run: cycle {{ rate = {rate} }}""",
        f"supply s {{ voltage = {voltage} }}",
    )


def clamp(voltage, options):
    return device(
        f"""load {{ mass = 1 kg, incline = 90 deg }}
        brake b: linearstop.electromagnetic {{ {options} }}
        duty parked: hold {{}}""",
        f"supply s {{ voltage = {voltage} }}",
    )


def settings(result):
    return {setting.name: setting.value for setting in result.feed.settings}


@pytest.mark.parametrize(
    ("size", "overexcitation", "with_it", "without"),
    [(3, 10, 20, 0), (4, 10, 25, 0), (5, 10, 30, 15), (6, 15, 80, 50), (7, 20, 120, 80)],
)
def test_times_in_milliseconds_of_table_3(size, overexcitation, with_it, without):
    fast = takt("230 VAC", f"size = {size}, overexcitation = true")
    assert fast.feed.module.order_code == f"{size} / 014.000.2"
    assert settings(fast)["overexcitation_time"] == pytest.approx(overexcitation / 1000)
    assert settings(fast)["slope_separation"] == pytest.approx(with_it / 1000)
    # The control unit cannot be set below 2 ms.
    assert settings(takt("230 VAC", f"size = {size}"))["slope_separation"] == pytest.approx(max(without, 2) / 1000)
    assert settings(takt("24 VDC", f"size = {size}")) == {"slope_separation": pytest.approx(without / 1000)}


@pytest.mark.parametrize(
    ("size", "cabinet", "limit"), [(4, 70, 600), (5, 40, 240), (6, 57.5, 210), (7, 45, 120), (7, 70, 75)]
)
def test_cycles_a_minute_of_the_circuit_module(size, cabinet, limit):
    def judged(rate):
        return verdict(takt(f"24 VDC, ambient = {cabinet} °C", f"size = {size}", f"{rate} /min"), "module_rate")

    assert (judged(limit - 1), judged(limit + 1)) == ("pass", "fail")


@pytest.mark.parametrize(
    ("voltage", "options", "check"),
    [
        ("400 VAC", "", "coil_voltage"),
        ("115 VAC", "", "coil_voltage"),
        ("48 VDC", "", "coil_voltage"),
        ("24 VDC", "overexcitation = true", "coil_voltage"),
        ("230 VAC", "overexcitation = true, coil_voltage = 104 VDC", "coil_voltage"),
        ("24 VDC", "sensors = two", "sensors"),
        ("230 VAC, ambient = 55 °C", "", "module_ambient"),
        ("230 VAC", 'module = "5 / 014.000.2"', "module"),
    ],
)
def test_what_the_controls_cannot_do_fails(voltage, options, check):
    assert verdict(takt(voltage, f"size = 4\n{options}"), check) == "fail"


@pytest.mark.parametrize(
    ("options", "code"),
    [("", "1 / 004.000.0"), ("rail_bracket = true", "1 / 004.000.1"), ('module = "004.000.1"', "1 / 004.000.1")],
)
def test_the_circuit_module_has_its_frame_when_asked(options, code):
    assert takt("24 VDC", options).feed.module.order_code == code


@pytest.mark.parametrize(
    ("size", "strength", "voltage", "article", "coil", "held", "raised"),
    [
        (10, "standard", "24 VDC", "8288568", 6, 4, 24),
        (20, "increased", "24 VDC", "8288568", 6, 4, 24),
        (40, "standard", "230 VAC", "8225580", 52, 30, 207),
        (40, "increased", "230 VAC", "8295035", 52, 28, 207),
        (40, "standard", "48 VDC", "8294506", 12, 8, 48),
        (60, "standard", "230 VAC", "7078520", 52, 40, 207),
        (60, "increased", "230 VAC", "7078520", 52, 40, 207),
        (60, "increased", "48 VDC", "8289287", 12, 10, 48),
    ],
)
def test_the_linearstop_table(size, strength, voltage, article, coil, held, raised):
    result = clamp(voltage, f"size = {size}, strength = {strength}")
    module = result.feed.module
    assert (module.order_code, verdict(result, "coil_voltage")) == (article, "pass")
    figures = [module.properties[f"{name}_voltage"] for name in ("coil", "holding", "overexcitation")]
    assert figures == [coil, held, raised]


@pytest.mark.parametrize(
    ("voltage", "options", "check"),
    [
        ("24 VDC", "size = 40", "coil_voltage"),
        ("400 VAC", "size = 40", "coil_voltage"),
        ("230 VAC", "size = 20", "coil_voltage"),
        ("48 VDC", "size = 40, coil_voltage = 52 VDC", "coil_voltage"),
        ("48 VDC", 'size = 40, module = "8289287"', "module"),
    ],
)
def test_a_linearstop_outside_its_table_fails(voltage, options, check):
    assert verdict(clamp(voltage, options), check) == "fail"
