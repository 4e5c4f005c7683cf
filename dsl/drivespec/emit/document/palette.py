"""The colours of pages and plots. Each meaning also has a word or a pattern, for print in black and white."""

INK = "#1a1d21"
GREY = "#5b636b"
RULE = "#cfd4d9"
WASH = "#f1f3f5"
ACCENT = "#1f4e79"
BAND = "#cfe0f0"
VERDICTS = {"pass": "#24703b", "waived": "#5b3f9e", "open": "#9a5b00", "fail": "#b3261e"}
DOUBT = VERDICTS["open"]
DOUBT_WASH = "#fdf1d8"
