"""Codes about what the compiler reads from a family or module."""

from drivespec.diagnostics.codes.entry import Entry

ENTRIES = {
    "unmet-contract": Entry(
        "A family or module does not give what a circuit or plot needs",
        "The compiler reads some names, such as `release_monitoring` and `heater_power`, and a module's terminals. One "
        "of them is of the wrong kind or is missing, so a sheet, a plot or an order line would be wrong or absent.",
        "Follow the hint. The reference page on what the compiler reads from a family lists all such names.",
        'family ours "Our brake": rotary_device {\n'
        "  serves = [brake]\n"
        "  sizes = [1]\n"
        '  order_code = "B1"\n'
        "  mass = 2 kg\n"
        "  max_speed = 3000 rpm\n"
        "  own_inertia = 0.001 kgm²\n"
        "  strongest = 20 Nm\n"
        '  option monitoring "Release monitoring" = true\n'
        "}",
    ),
}
