"""A plugin for NetworkX's own test run, which says how many calls the solver has answered."""

import json
from collections import Counter

from comincut.api import networkx_backend, networkx_style

answered = Counter()


def counting(function):
    def call(*args, **kwargs):
        result = function(*args, **kwargs)
        answered[function.__name__] += 1
        return result

    return call


def pytest_configure():
    for name in networkx_backend.backend_info()["functions"]:
        setattr(networkx_style, name, counting(getattr(networkx_style, name)))


def pytest_unconfigure():
    print(json.dumps(answered))
