"""What dbt's graph says: which nodes are ours, which are published, and what each one reads."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any

from weim_rse.errors import WeimError

PACKAGE = "weim_rse"
# A build can make these again from the inputs. A snapshot or an incremental model holds history.
_DERIVED = ("seed", "view", "table", "table_by_month", "table_by_year", "table_by_area")

Node = Mapping[str, Any]


class Graph:
    """In a checkout every node is ours. In a project that installs the package, some are not."""

    def __init__(self, graph: Mapping[str, Mapping[str, Node]]) -> None:
        """From dbt's Jinja variable `graph`."""
        every = {**graph["nodes"], **graph["sources"]}
        self.nodes = {key: node for key, node in every.items() if node["config"]["enabled"]}
        self.ours = {k: node for k, node in self.nodes.items() if node["package_name"] == PACKAGE}

    @cached_property
    def published(self) -> list[Node]:
        """The models under our `models/marts`, and any that ask with `meta.weim_publish`."""
        found = []
        for key, node in self.nodes.items():
            # A path has backslashes on Windows, and `fqn` has none.
            is_mart = key.startswith(f"model.{PACKAGE}.") and node["fqn"][1:-1][:1] == ["marts"]
            asked = (node["config"].get("meta") or {}).get("weim_publish", is_mart)
            if asked is True and _is_relation(node):
                found.append(node)
        return sorted(found, key=lambda node: node["name"])

    @cached_property
    def published_ids(self) -> set[str]:
        return {node["unique_id"] for node in self.published}

    @cached_property
    def needed(self) -> set[str]:
        """What a release rests on: our nodes, what the published ones read, and their tests."""
        needed = set(self.ours)
        waiting = list(self.published_ids)
        while waiting:
            if (key := waiting.pop()) in self.nodes and key not in needed:
                needed.add(key)
                waiting += _parents(self.nodes[key])
        return needed | {
            key
            for key, node in self.nodes.items()
            if node["resource_type"] == "test"
            and (node.get("attached_node") in needed or set() < set(_parents(node)) <= needed)
        }

    def unbuilt(self, built: Iterable[str]) -> set[str]:
        """The models, seeds and tests that a release needs besides these."""
        return {
            key
            for key in self.needed - set(built)
            if self.nodes[key]["resource_type"] in ("model", "seed", "test")
            and self.nodes[key]["config"]["materialized"] != "ephemeral"
        }

    @cached_property
    def reads(self) -> dict[str, set[str]]:
        """For each relation, those that it selects from, by their names in SQL."""

        def read_by(node: Node) -> set[str]:
            found: set[str] = set()
            for parent in (self.nodes[key] for key in _parents(node) if key in self.nodes):
                name = parent.get("relation_name")
                found |= {name} if name else read_by(parent)
            return found

        return {n["relation_name"]: read_by(n) for n in self.nodes.values() if _is_relation(n)}

    def relations(self, *materialized: str) -> set[tuple[str, str]]:
        """The schema and name of every relation, or of those that are materialized so."""
        return {
            (node["schema"], node["alias"])
            for node in self.nodes.values()
            if _is_relation(node)
            and (not materialized or node["config"]["materialized"] in materialized)
        }

    @property
    def derived(self) -> set[tuple[str, str]]:
        """Our relations that nothing is lost with."""
        database = self.nodes[f"model.{PACKAGE}.release"]["database"]
        return {
            (node["schema"], node["alias"])
            for node in self.ours.values()
            if node["config"].get("materialized") in _DERIVED
            and _is_relation(node)
            and node["database"] == database
        }

    @property
    def schema(self) -> str:
        """Where our models are."""
        return str(self.nodes[f"model.{PACKAGE}.release"]["schema"])

    @property
    def raw_schema(self) -> str:
        return str(self.nodes[f"source.{PACKAGE}.raw.build"]["schema"])

    def check_names(self) -> None:
        """dbt looks for a name in the user's project first, even when our model asks for it."""
        for node in self.ours.values():
            for key in set(_parents(node)) - self.ours.keys():
                kind, _, name = key.split(".", 2)
                kinds = ("source",) if kind == "source" else ("model", "seed")
                if any(f"{each}.{PACKAGE}.{name}" in self.ours for each in kinds):
                    raise WeimError(
                        f"weim_rse has a {name} of its own, and dbt would give it your {kind} "
                        "instead. Give yours another name. A source's `schema` can stay as it is."
                    )
        names = [node["name"].lower() for node in self.published]
        taken = {node["name"].lower() for node in self.ours.values() if _is_relation(node)}
        for node, name in zip(self.published, names, strict=True):
            if node["package_name"] != PACKAGE and (name in taken or names.count(name) > 1):
                raise WeimError(f"{node['unique_id']} cannot be published: its name is taken.")


def _parents(node: Node) -> list[str]:
    return list(node.get("depends_on", {}).get("nodes", []))


def _is_relation(node: Node) -> bool:
    """An ephemeral model has no name in SQL."""
    is_built = node["resource_type"] in ("model", "seed", "snapshot")
    return is_built and bool(node.get("relation_name"))
