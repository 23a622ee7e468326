import gc


def pytest_collection_finish():
    """As the command line does: looking for garbage among big problems' objects takes much of the time."""
    gc.freeze()
    gc.set_threshold(100_000)
