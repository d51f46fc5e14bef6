import pytest


@pytest.fixture
def desk(seat, tmp_path, monkeypatch):
    from tests.experiment.app import db, models, settings  # starts oTree, which most tests do without
    from tests.experiment.console.desk import ROOM, Desk

    # isort: split
    from dpm_experiment.otree_adapter.rows import Session
    from dpm_experiment.runtime.pause import pausing

    Session.objects_filter().update({"is_demo": True})  # so that other tests' people hold no seats
    monkeypatch.setattr(settings, "REAL_WORLD_CURRENCY_CODE", settings.REAL_WORLD_CURRENCY_CODE)
    yield Desk(seat, tmp_path)
    db.rollback()
    models.Pause.objects_filter().delete()
    models.SubmissionsFile.objects_filter().delete()
    ROOM.set_session(None)
    db.commit()
    pausing.follow()
