# JARs that earlier steps have built, with any tool. The action itself builds nothing.
name: API
on:
  pull_request:
    types: [opened, synchronize, reopened, labeled, unlabeled]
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
          # Also fetches the base, which is the first parent of the merge commit.
          fetch-depth: 2
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 21
      - run: ant jar
      # Without the base's JAR, a pull request answers for every change since the release.
      - name: Build the base
        run: |
          git worktree add ../base HEAD^1
          ant -f ../base/build.xml jar
      - uses: OWNER/jargate@v1
        with:
          jar: dist/lamp-*.jar
          base-jar: ../base/dist/lamp-*.jar
          artifact: com.example:lamp
