# A build with too many modules for one runner. Require the job "api", which posts one check and one comment.
name: API
on:
  pull_request:
    types: [opened, synchronize, reopened, labeled, unlabeled]
  merge_group:

jobs:
  shard:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pull-requests: read
    strategy:
      fail-fast: false
      matrix:
        modules:
          - lamp-core
          - connectors/*
          # All the rest, so that a new module is never missed.
          - '!lamp-core, !connectors/*'
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 21
          cache: maven
      - uses: OWNER/jargate@v1
        id: jargate
        with:
          modules: ${{ matrix.modules }}
          comment: never
          check-run: false
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: jargate-${{ strategy.job-index }}
          path: ${{ steps.jargate.outputs.report }}
          overwrite: true

  api:
    needs: shard
    if: always()
    runs-on: ubuntu-latest
    permissions:
      checks: write
      pull-requests: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: jargate-*
          path: reports
      - uses: OWNER/jargate@v1
        with:
          publish: reports
          # The number of jobs in the matrix, so that a lost report fails the check.
          shards: 3
