# Keeps the HTML report, which lists every change, as an artifact of the run.
name: API
on:
  pull_request:
    types: [opened, synchronize, reopened, labeled, unlabeled]
  merge_group:
permissions:
  contents: read
  checks: write
  pull-requests: write

jobs:
  api:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 21
      - id: jargate
        uses: OWNER/jargate@v1
      # The report matters most when the step above fails.
      - if: ${{ !cancelled() && steps.jargate.outputs.html-report }}
        uses: actions/upload-artifact@v4
        with:
          name: api-report
          path: ${{ steps.jargate.outputs.html-report }}
