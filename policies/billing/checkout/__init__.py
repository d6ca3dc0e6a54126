"""The holder pays a premium: by QR code, slip, card or SBP."""
