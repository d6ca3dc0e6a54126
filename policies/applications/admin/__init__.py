from policies.applications.admin import queue  # noqa: F401
