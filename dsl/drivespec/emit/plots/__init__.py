"""The sketch and the plots of a calculation sheet, as SVG."""
