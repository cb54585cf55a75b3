COUNTERPARTS = {
    "intake:source-fetching": "GET api-source-detail, PATCH api-source-detail",
    "intake:test-fetch": "POST api-source-test-fetch",
    "intake:fetch-now": "POST api-source-fetch",
}
