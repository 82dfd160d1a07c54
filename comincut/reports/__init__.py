"""Many runs into one CSV report, and plots of it."""
