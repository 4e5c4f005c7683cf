"""The one layout of `.drive` files. `layout.format_text` is the way in."""
