"""Every write to an application: drafting, filing, review, and what each step entails."""
