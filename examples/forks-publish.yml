# Posts the report of forks-check.yml. It must be on the default branch, and it never runs the fork's code.
name: API comment
on:
  workflow_run:
    workflows: [API]
    types: [completed]
permissions:
  actions: read
  checks: write
  pull-requests: write

jobs:
  post:
    if: >-
      github.event.workflow_run.head_repository.full_name != github.repository &&
      github.event.workflow_run.conclusion != 'cancelled'
    runs-on: ubuntu-latest
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: jargate
          path: reports
          run-id: ${{ github.event.workflow_run.id }}
          github-token: ${{ github.token }}
      - uses: OWNER/jargate@v1
        with:
          publish: reports
