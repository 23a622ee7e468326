"""A program that uses the API on one open problem."""

import time

TOKEN = "the-office-token"
OFFICE = {"authorization": f"Bearer {TOKEN}"}


class Visitor:
    def __init__(self, client, id_):
        self.client, self.id, self.path = client, id_, f"/api/problems/{id_}"

    def get(self, route="", headers=None, **query):
        return self.client.get(self.path + route, params=query, headers=headers)

    def post(self, route, headers=None, **body):
        """For the present revision, unless the body names another."""
        revision = self.get("/status").json()["revision"]
        return self.client.post(self.path + route, json={"revision": revision, **body}, headers=headers)

    @property
    def state(self):
        return self.get("/state").json()

    @property
    def periods(self):
        return {each["activity"]: each["period"] for each in self.state["placements"]}

    def finished_job(self):
        while (job := self.get("/status").json()["job"])["status"] == "running":
            time.sleep(0.05)
        return job
