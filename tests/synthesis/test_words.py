import random

import pytest
from one_qubit import distance, rotation_matrix, word_matrix

from qee_compiler.synthesis.distance import compare
from qee_compiler.synthesis.words import invert, normal_form, t_count


def random_word(seed):
    rng = random.Random(seed)
    return "".join(rng.choices("hhhttTTsSxyz", k=rng.randrange(40)))


def test_the_normal_form_keeps_the_unitary():
    for word in map(random_word, range(80)):
        form = normal_form(word)
        assert distance(word_matrix(word), word_matrix(form.word)) < 1e-20
        assert len(form.word) <= 2 * t_count(form.word) + 4


def test_detours_add_no_t_gates():
    for seed in range(300):
        word, detour = random_word(seed), random_word(-seed - 1000)
        cut = seed % (len(word) + 1)
        assert len(normal_form(word[:cut] + detour + invert(detour) + word[cut:]).turns) == len(normal_form(word).turns)


@pytest.mark.parametrize("name", ["ry", "rz"])
def test_compare_agrees_with_matrices(name):
    for seed in range(20):
        word, angle = random_word(seed), random.Random(seed).uniform(-9, 9)
        expected = distance(word_matrix(word), rotation_matrix(name, angle))
        assert compare(word, name, angle)[0] == pytest.approx(expected, rel=1e-14)
