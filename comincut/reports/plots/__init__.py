"""Every picture that comincut draws. Only this package imports Matplotlib."""
