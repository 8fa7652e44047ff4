# Runs the action from this checkout on the example library, against a release that the job itself deploys to a folder:
# first as it is, and then with a method made private.
name: Example
on:
  pull_request:
  merge_group:
  push:
    branches: [main]
permissions:
  contents: read
  checks: write
  pull-requests: write
defaults:
  run:
    shell: bash
jobs:
  lamp:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        project: [lamp, lamp-gradle]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 21
      - if: matrix.project == 'lamp-gradle'
        uses: gradle/actions/setup-gradle@v5
        with:
          gradle-version: current

      - name: Choose a folder for the release
        id: releases
        run: node -p "'url=' + url.pathToFileURL(path.join(process.env.RUNNER_TEMP, 'releases'))" >> "$GITHUB_OUTPUT"
      - name: Release 1.0.0 with Maven
        if: matrix.project == 'lamp'
        env:
          RELEASES: ${{ steps.releases.outputs.url }}
        run: |
          cp -r examples/lamp "$RUNNER_TEMP/lamp"
          sed 's/1.1.0-SNAPSHOT/1.0.0/' examples/lamp/pom.xml > "$RUNNER_TEMP/lamp/pom.xml"
          cd "$RUNNER_TEMP/lamp"
          mvn --batch-mode --quiet package org.apache.maven.plugins:maven-deploy-plugin:3.1.3:deploy \
            "-DaltDeploymentRepository=example::$RELEASES"
      - name: Release 1.0.0 with Gradle
        if: matrix.project == 'lamp-gradle'
        env:
          ORG_GRADLE_PROJECT_releases: ${{ steps.releases.outputs.url }}
        run: gradle --project-dir examples/lamp-gradle -Pversion=1.0.0 publish

      - name: Check the library as it is
        id: unchanged
        uses: ./
        with:
          working-directory: examples/${{ matrix.project }}
          repositories: ${{ steps.releases.outputs.url }}
          check-name: API of ${{ matrix.project }} on ${{ matrix.os }}
          comment: on-change
      - name: Expect a pass
        env:
          OUTPUTS: ${{ toJSON(steps.unchanged.outputs) }}
        run: |
          jq --exit-status '., .outcome == "pass" and .level == "patch" and ."baseline-version" == "1.0.0"' <<< "$OUTPUTS"

      - name: Hide a method
        run: perl -pi -e 's/public void dim/private void dim/' examples/lamp/src/main/java/com/example/lamp/Lamp.java
      - name: Check the broken library
        id: broken
        continue-on-error: true
        uses: ./
        with:
          working-directory: examples/${{ matrix.project }}
          repositories: ${{ steps.releases.outputs.url }}
          check-run: false
          comment: never
      - name: Expect a failure that names the method
        env:
          STEP: ${{ steps.broken.outcome }}
          OUTPUTS: ${{ toJSON(steps.broken.outputs) }}
          REPORT: ${{ steps.broken.outputs.report }}
          HTML: ${{ steps.broken.outputs.html-report }}
          NOTES: ${{ steps.broken.outputs.release-notes }}
        run: |
          test "$STEP" = failure
          jq --exit-status '., .outcome == "fail" and .level == "major" and ."next-version" == "2.0.0"' <<< "$OUTPUTS"
          jq --exit-status '.modules[0].changes | map(.member) | ., . == ["dim(int)"]' < "$REPORT"
          grep --quiet 'void dim' < "$HTML"
          grep --quiet 'dim(int' < "$NOTES"
      - if: ${{ !cancelled() && steps.broken.outputs.html-report }}
        uses: actions/upload-artifact@v4
        with:
          name: report-${{ matrix.project }}-${{ matrix.os }}
          path: ${{ steps.broken.outputs.html-report }}
