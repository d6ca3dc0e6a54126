"""The e-signature agreement, frozen documents, signatures and their sealed PDFs."""
