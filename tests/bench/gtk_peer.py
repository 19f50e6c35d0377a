"""Times GTK 3's UIManager on the workloads in the given JSON file, and prints the medians in milliseconds.

With one workload, it times only the first load.
"""
import json
import statistics
import sys
import time
import warnings

import gi

warnings.simplefilter("ignore")
gi.require_version("Gtk", "3.0")
from gi.repository import Gtk


def manager_for(work):
    manager, group = Gtk.UIManager(), Gtk.ActionGroup(name="bench")
    for name in work["actions"]:
        group.add_action(Gtk.Action(name=name, label="_" + name))
    manager.insert_action_group(group, 0)
    return manager


def merge(manager, xml):
    merge_id = manager.add_ui_from_string(xml)
    manager.ensure_update()
    return merge_id


def cycle(manager, xml):
    manager.remove_ui(merge(manager, xml))
    manager.ensure_update()


def timed(step, *args):
    start = time.perf_counter()
    step(*args)
    return (time.perf_counter() - start) * 1000


with open(sys.argv[1]) as file:
    small, *larger = json.load(file)
loads = [timed(merge, manager_for(small), small["xml"]) for _ in range(16 if larger else 1)]
if not larger:
    print(json.dumps({"cold": loads[0]}))
    sys.exit()
[large] = larger
big = manager_for(large)
merge(big, large["xml"])
cycles = [timed(cycle, big, large["extraXml"]) for _ in range(600)]
print(json.dumps({"load": statistics.median(loads[1:]), "cycle": statistics.median(cycles[100:])}))
