"""The engine: rule books as data, and pure functions over them. No Django, no clock, no floats."""
