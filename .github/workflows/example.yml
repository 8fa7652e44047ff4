# Runs the action from this checkout on examples/lamp, against a release that the job itself deploys to a folder.
name: Example
on: [pull_request, merge_group]
permissions:
  contents: read
  checks: write
  pull-requests: write
jobs:
  lamp:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 21
      - name: Release the example as 1.0.0
        run: |
          cp -r examples/lamp "$RUNNER_TEMP/lamp"
          cd "$RUNNER_TEMP/lamp"
          sed -i 's/1.1.0-SNAPSHOT/1.0.0/' pom.xml
          mvn --batch-mode --quiet package org.apache.maven.plugins:maven-deploy-plugin:3.1.3:deploy \
            -DaltDeploymentRepository="example::file://$RUNNER_TEMP/releases"
      - id: jargate
        uses: ./
        with:
          working-directory: examples/lamp
          repositories: file://${{ runner.temp }}/releases
          check-name: API compatibility of the example
          comment: on-change
      - name: Check that the release was found
        env:
          BASELINE: ${{ steps.jargate.outputs.baseline-version }}
        run: test "$BASELINE" = 1.0.0
