"""What every app stands on: fields, append-only rows, jobs, forms and the admin's frame."""
