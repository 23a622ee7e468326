"""Methods side by side on one problem, on equal terms."""
