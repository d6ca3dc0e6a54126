"""Applications that change a contract or use one of its options; addenda and offers."""
