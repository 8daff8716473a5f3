import math
import random
import statistics
from concurrent.futures import ThreadPoolExecutor

import pytest
from one_qubit import distance, rotation_matrix, word_matrix

from qee_compiler.errors import InputError
from qee_compiler.storage.cache import Cache
from qee_compiler.synthesis import Rotation, Synthesizer, backends, gridsynth_server, servers
from qee_compiler.synthesis.cost import searched_t_count
from qee_compiler.synthesis.words import invert, t_count

needs_qiskit = pytest.mark.skipif(backends.choose("auto") != "qiskit", reason="needs the fast extra")


def random_rotations(count, precision, seed=0):
    rng = random.Random(seed)
    return [Rotation(rng.choice(["ry", "rz"]), rng.uniform(-7, 7), precision) for _ in range(count)]


def searches(rotations, **options):
    """The words, and how many of them had to be searched for."""
    totals = [0]
    found = Synthesizer(progress=lambda label, done, total: totals.append(total), **options).synthesize(rotations)
    return found, totals[-1]


@pytest.mark.parametrize("backend", [pytest.param("qiskit", marks=needs_qiskit), "pygridsynth"])
def test_words_are_as_near_as_they_claim(backend):
    rotations = [Rotation("rz", 1e22, 1e-6), Rotation("ry", 3e-5, 1e-5), Rotation("rz", 0.32421875, 0.0545)]
    for seed, precision in enumerate((1e-2, 1e-7, 1e-15)):
        rotations += random_rotations(2, precision, seed)
    synthesizer = Synthesizer(backend)
    assert synthesizer.version.startswith(f"{backend} ")
    found = synthesizer.synthesize(rotations)
    for (name, angle, precision), approximation in found.items():
        error = distance(word_matrix(approximation.word), rotation_matrix(name, angle))
        assert error <= precision
        assert approximation.error == pytest.approx(error, rel=1e-9, abs=0)
    for rotation in reversed(rotations[3:7]):
        assert synthesizer.synthesize([rotation])[rotation] == found[rotation]


@needs_qiskit
def test_words_do_not_depend_on_earlier_searches():
    rotations = random_rotations(60, 1e-5)
    together = Synthesizer().synthesize(rotations)
    servers.retire_idle()
    assert together == {rotation: Synthesizer().synthesize([rotation])[rotation] for rotation in reversed(rotations)}
    with ThreadPoolExecutor(3) as executor:
        assert together == Synthesizer(executor=executor).synthesize(rotations)


def test_a_search_that_stalled_counts_only_when_another_agrees(monkeypatch):
    replies = iter([("word ht", 1.0), ("word th", 1.0), ("word th", 1.0), ("word hs", 1.0), ("word sh", 0.0)])
    monkeypatch.setattr(gridsynth_server, "answer_in_fork", lambda *_: next(replies))
    assert [gridsynth_server.answer_afresh(None, 0.1, 0.1) for _ in range(2)] == ["word th", "word sh"]


def test_related_angles_share_one_search():
    angles = (0.3, -0.3, 0.3 + 1e-9, 0.3 + math.pi / 2, math.pi - 0.3)
    found, searched = searches([Rotation(name, angle, 1e-4) for name in ("ry", "rz") for angle in angles])
    assert searched == 1
    assert found[Rotation("ry", -0.3, 1e-4)].word == invert(found[Rotation("ry", 0.3, 1e-4)].word)
    assert all(distance(word_matrix(found[r].word), rotation_matrix(r.name, r.angle)) <= 1e-4 for r in found)


@pytest.mark.parametrize("name", ["ry", "rz"])
def test_multiples_of_an_eighth_turn_need_no_search(name):
    for eighths in range(-9, 10):
        exact, near = (Rotation(name, eighths * math.pi / 4 + shift, 1e-6) for shift in (0, 1.9e-6))
        found, searched = searches([exact, near])
        assert searched == 0
        assert distance(word_matrix(found[exact].word), rotation_matrix(name, exact.angle)) < 1e-15
        assert (found[exact].error, found[near].error) == (0, pytest.approx(0.95e-6))
        assert t_count(found[near].word) == eighths % 2


def test_a_warm_cache_gives_the_same_words_and_wrong_entries_are_redone(tmp_path, monkeypatch):
    rotations, cache = random_rotations(4, 1e-4), Cache(tmp_path)
    cold, searched = searches(rotations, cache=cache)
    assert searched == 4
    assert searches(rotations, cache=cache) == (cold, 0)
    for wrong in ("hthth", "not a word"):
        monkeypatch.setattr(Cache, "get_many", lambda self, kind, keys, wrong=wrong: dict.fromkeys(keys, wrong))
        assert searches(rotations, cache=cache) == (cold, 4)


def test_a_backend_that_answers_wrongly_is_refused(monkeypatch):
    monkeypatch.setattr(servers.Server, "ask", lambda *_: "hth")
    with pytest.raises(InputError, match="found no word"):
        Synthesizer().synthesize([Rotation("rz", 0.3, 1e-4)])


@pytest.mark.parametrize("rotation", [("rz", 0.3, 1e-16), ("rz", 0.3, math.nan), ("ry", math.inf, 0.1), ("rx", 1, 0.1)])
def test_impossible_requests_are_refused(rotation):
    with pytest.raises(InputError):
        Synthesizer().synthesize([Rotation(*rotation)])


@pytest.mark.parametrize("installed", [None, "1.4.2"])
def test_without_a_recent_qiskit(monkeypatch, installed):
    monkeypatch.setattr(backends, "release", {"qiskit": installed, "pygridsynth": "2.0.0"}.get)
    assert Synthesizer().version == "pygridsynth 2.0.0"
    for backend in ("qiskit", "solovay"):
        with pytest.raises(InputError, match=backend):
            Synthesizer(backend)


@needs_qiskit
@pytest.mark.parametrize(("centre", "spread"), [(0, 3), (0, 3e-4), (math.acos(1 / 3), 0)])
def test_the_expected_t_count_is_the_mean(centre, spread):
    rng = random.Random(4)
    rotations = [Rotation("rz", centre + spread * rng.random(), 10 ** -rng.uniform(5, 7)) for _ in range(50)]
    found = Synthesizer().synthesize(rotations)
    misses = [t_count(found[r].word) - searched_t_count(r.angle, r.precision) for r in rotations]
    assert abs(statistics.mean(misses)) < 1
