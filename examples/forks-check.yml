# With forks-publish.yml, gives pull requests from forks the comment and the check run too.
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
      - uses: OWNER/jargate@v1
        id: jargate
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: jargate
          path: ${{ steps.jargate.outputs.report }}
          overwrite: true
