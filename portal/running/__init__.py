"""`cabinet run`: the web server, the workers, beat and the embedded broker under one supervisor."""
