import gc
import threading

from horarium.web.serving import garbage


class Knot:
    def __init__(self, is_freed):
        self.itself, self.is_freed = self, is_freed

    def __del__(self):
        self.is_freed.set()


def test_old_garbage_is_freed_in_a_lull_and_the_settings_are_put_back(monkeypatch):
    monkeypatch.setattr(garbage, "_SECONDS_OF_QUIET", 0.02)
    usual, is_freed = gc.get_threshold(), threading.Event()
    with garbage.collected_when_idle():
        knot = Knot(is_freed)
        gc.collect(1)  # Now it is old.
        del knot
        gc.collect(1)
        assert is_freed.wait(60)

    assert (gc.get_threshold(), gc.get_freeze_count()) == (usual, 0)
