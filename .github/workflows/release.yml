# Builds and tests every package. For a tag, it attaches them to a draft release. It publishes to no registry.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

env:
  # This Node goes into the executables.
  NODE_VERSION: 24

defaults:
  run:
    shell: bash

jobs:
  portable:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ env.NODE_VERSION }}
      - uses: ruby/setup-ruby@v1
        with:
          ruby-version: "3.4"
      - name: The tag is the package's version
        if: github.ref_type == 'tag'
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - run: npm ci
      - run: npm test
      - run: npm run pack:gem -- --small
      - run: npm pack --pack-destination pkg
      - name: Try the tarball and the small gem
        run: |
          npm install --global --prefix "$RUNNER_TEMP/npm" ./pkg/*.tgz
          "$RUNNER_TEMP/npm/bin/schemanote" --rev HEAD --strict example
          gem install --local pkg/*.gem
          schemanote --rev HEAD --strict example
      - uses: actions/upload-artifact@v4
        with:
          name: portable
          path: pkg/schemanote-*
          if-no-files-found: error

  # An executable holds bytecode for the Node that made it, so each is built where it is to run.
  native:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: x86_64-linux, os: ubuntu-latest }
          - { platform: aarch64-linux, os: ubuntu-24.04-arm }
          - { platform: x86_64-darwin, os: macos-15-intel }
          - { platform: arm64-darwin, os: macos-latest }
          - { platform: x64-mingw-ucrt, os: windows-latest }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ env.NODE_VERSION }}
      - uses: ruby/setup-ruby@v1
        with:
          ruby-version: "3.4"
      - run: npm ci
      - run: npm run pack:gem -- --archive
      - run: npm run test:gem -- executable.spec gem.spec
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: pkg/schemanote-*-${{ matrix.platform }}.*
          if-no-files-found: error

  # GitHub's own actions do not run inside an Alpine container on Arm, so only the build does.
  musl:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: x86_64-linux-musl, os: ubuntu-latest }
          - { platform: aarch64-linux-musl, os: ubuntu-24.04-arm }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - name: Build and test on Alpine
        run: |
          docker run --rm --volume "$PWD:/project" --workdir /project "node:$NODE_VERSION-alpine" sh -ec '
            apk add --no-cache git ruby ruby-bundler
            npm ci
            npm run pack:gem -- --archive
            npm run test:gem -- executable.spec gem.spec
          '
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: pkg/schemanote-*-${{ matrix.platform }}.*
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag'
    needs: [portable, native, musl]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: sha256sum schemanote-* > SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes schemanote-* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
