# Name the assignment file in `args`; see docs/materials.md.
- id: proofmark-check
  name: Check induction proofs
  description: Checks an assignment, and the proofs in lecture notes and answer keys.
  entry: proofmark check
  language: rust
  files: \.(md|markdown|tex|toml)$
  require_serial: true
