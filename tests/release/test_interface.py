from tests.release.interface import api_promises, broken_promises, promises, recorded_promises


def test_nothing_public_is_removed_or_changed(db):
    recorded = recorded_promises()
    assert {line.split()[0] for line in recorded} == {"api", "command", "model", "route", "schema", "variable"}
    broken = "\n".join(broken_promises(recorded, promises()))
    assert not broken, f"These would break callers. If that is meant, edit tests/release/interface.txt.\n{broken}"


def call_request(required=(), **types):
    schema = {"properties": {name: {"type": kind} for name, kind in types.items()}, "required": required}
    return set(api_promises({"paths": {}, "components": {"schemas": {"CallRequest": schema}}}))


def test_an_optional_addition_passes_and_a_removal_change_or_new_demand_does_not():
    before = call_request(["to"], to="string")
    assert broken_promises(before, call_request(to="string", note="string")) == []
    assert broken_promises(before, call_request()) == ["schema CallRequest.to is string"]
    assert broken_promises(before, call_request(to="integer")) == ["schema CallRequest.to is string"]
    assert broken_promises(before, call_request(["note"], to="string", note="string")) == [
        "schema CallRequest requires note"
    ]
