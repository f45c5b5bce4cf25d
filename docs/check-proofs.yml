# Copy this to .github/workflows/ in your course's repository, and change the three values below.
name: Check proofs
on: [push, pull_request]
permissions:
  contents: read

env:
  PROOFMARK_REPOSITORY: OWNER/proofmark
  ASSIGNMENT: assignment.toml
  MATERIALS: notes/*.md

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - name: Install proofmark
        run: |
          rustup toolchain install stable --profile minimal
          cargo +stable install --locked --git "$GITHUB_SERVER_URL/$PROOFMARK_REPOSITORY"
      - name: Check the assignment and the proofs
        run: proofmark check "$ASSIGNMENT" $MATERIALS --format github
