from alerts.episodes import check_new_calls, check_states
from tenants.contributions import DemoStep, Stage

STEPS = {
    "alerts on calls": DemoStep(Stage.COMMITTED, lambda demo: check_new_calls()),
    "alerts on states": DemoStep(Stage.COMMITTED, lambda demo: check_states()),
}
