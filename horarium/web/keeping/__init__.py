"""Problems on the disk, and all that has been done to them."""
