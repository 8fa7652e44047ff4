name: Release
on:
  release:
    types: [released]
permissions:
  contents: read
jobs:
  test:
    uses: ./.github/workflows/ci.yml
  move-major-tag:
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: write
    env:
      TAG: ${{ github.event.release.tag_name }}
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
      - name: Point the major tag at the release
        run: |
          version=$(jq -r .version package.json)
          if [ "$TAG" != "v$version" ]; then
            echo "The tag $TAG does not match version $version in package.json." >&2
            exit 1
          fi
          major="${TAG%%.*}"
          newest=$(git tag --list "$major.*" --sort=-version:refname | grep -v -- - | head -n 1)
          if [ "$newest" != "$TAG" ]; then
            echo "$major stays where it is, since $newest is newer."
            exit 0
          fi
          git tag --force "$major" "$TAG^{commit}"
          git push --force origin "refs/tags/$major"
