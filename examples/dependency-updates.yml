# For an application: says whether its code uses anything that a dependency update breaks.
name: Dependency update
on: pull_request
permissions:
  contents: read

jobs:
  upgrade:
    if: github.event.pull_request.user.login == 'dependabot[bot]'
    runs-on: ubuntu-latest
    steps:
      - id: update
        uses: dependabot/fetch-metadata@v2
      # The base still compiles against the old versions, so its classes show what is used.
      - uses: actions/checkout@v6
        with:
          ref: ${{ github.event.pull_request.base.sha }}
          persist-credentials: false
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 21
          cache: maven
      - if: steps.update.outputs.package-ecosystem == 'maven'
        env:
          UPDATES: ${{ steps.update.outputs.updated-dependencies-json }}
        run: |
          mvn --batch-mode compile dependency:copy-dependencies -DincludeScope=runtime
          npm install --global OWNER/jargate#v1
          status=0
          while read -r name old new; do
            jargate diff "$name:$old" "$name:$new" --only-used --format markdown \
              --dependent target/classes --dependent 'target/dependency/*' \
              >> "$GITHUB_STEP_SUMMARY" < /dev/null || status=1
          done < <(jq -r '.[] | "\(.dependencyName) \(.prevVersion) \(.newVersion)"' <<< "$UPDATES")
          exit $status
