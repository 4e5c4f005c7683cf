"""The outputs: a compilation becomes bytes. Import each from its own module, so that start-up stays cheap."""
