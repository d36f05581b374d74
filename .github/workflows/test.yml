name: test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    name: ./test ${{ matrix.arguments }}
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        arguments: ["", "--platforms"]

    # The scripts install Debian 12's packages. Monado's chroot and the test of a full disk need the right to mount.
    container:
      image: debian:12
      options: --privileged

    steps:
      - name: Install what the checkout and the .NET SDK need
        run: |
          apt-get update
          apt-get install --yes --no-install-recommends ca-certificates curl git libicu72

      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # the packages take their version from the tags
          persist-credentials: false

      - name: Let git read a checkout that another user owns
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"

      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json

      # The public data sets are not here, so their tests skip. GitHub sets CI, which would make each skip a failure.
      - run: ./test ${{ matrix.arguments }}
        env:
          ORIEL_ALLOW_SKIPS: "1"

      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: test-results${{ matrix.arguments }}
          path: artifacts/test-results
