"""What people read: workbooks, calendars, pages and plots."""
