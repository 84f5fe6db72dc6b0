# A tag such as v0.1.0 gives a draft release with the binaries, the playground and the VS Code extension.
# Started by hand, this only builds them.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  binary:
    strategy:
      fail-fast: false
      matrix:
        include:
          # Linked statically, so that it runs on any distribution.
          - { os: ubuntu-24.04, target: x86_64-unknown-linux-musl, name: linux-x86_64 }
          - { os: macos-15, target: aarch64-apple-darwin, name: macos-arm64 }
          # With its C runtime inside, so that nothing else has to be installed.
          - { os: windows-2025, target: x86_64-pc-windows-msvc, name: windows-x86_64, flags: -C target-feature=+crt-static }
    runs-on: ${{ matrix.os }}
    env:
      TARGET: ${{ matrix.target }}
      PACKAGE: pl0c-${{ matrix.name }}
      RUSTFLAGS: ${{ matrix.flags }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup target add "$TARGET"
      - run: cargo build --locked --release --package pl0c --target "$TARGET"
      - run: .ci/package "$TARGET" "$PACKAGE"
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: target/release-files/*
          if-no-files-found: error

  playground-and-extension:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: playground/build
      - run: npm install && npm run package -- --out ../../target/pl0c.vsix
        working-directory: editors/vscode
      - uses: actions/upload-artifact@v4
        with:
          name: playground-and-extension
          path: |
            target/playground.html
            target/pl0c.vsix
          if-no-files-found: error

  release:
    if: github.ref_type == 'tag'
    needs: [binary, playground-and-extension]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: files
          merge-multiple: true
      - run: (cd files && sha256sum -- * > ../SHA256SUMS)
      - run: gh release create "$GITHUB_REF_NAME" --draft --generate-notes --repo "$GITHUB_REPOSITORY" files/* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
