"""From placed exams to the problem of who watches them."""
