"""The routes that read calls or take one: our own, and those that speak as ZPBX and Vobiz do."""
