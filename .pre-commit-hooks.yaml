# Each hook runs serially because spanmark uses every core itself, and decides on all files at once.
- id: spanmark-fmt
  name: spanmark fmt
  description: Rewrite Markdown files in their tidy form.
  entry: spanmark fmt --write
  language: rust
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: 3.2.0
  types_or: [markdown, mdx]
  require_serial: true
- id: spanmark-fmt-check
  name: spanmark fmt --check
  description: Fail with a diff if a Markdown file is not in its tidy form.
  entry: spanmark fmt --check
  language: rust
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: 3.2.0
  types_or: [markdown, mdx]
  require_serial: true
- id: spanmark-check
  name: spanmark check
  description: Find places that another dialect reads differently.
  entry: spanmark check
  language: rust
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: 3.2.0
  types_or: [markdown, mdx]
  require_serial: true
# Renaming a file or a heading breaks links in files that did not change, so all are checked.
- id: spanmark-links
  name: spanmark links
  description: Find broken links to files, pictures and anchors.
  entry: spanmark links
  args: [.]
  language: rust
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: 3.2.0
  pass_filenames: false
  always_run: true
# It finds broken links too, so it also checks all files. `args: [--fix, .]` applies the safe fixes.
- id: spanmark-lint
  name: spanmark lint
  description: Find what will not look as its author meant, and broken links.
  entry: spanmark lint
  args: [.]
  language: rust
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: 3.2.0
  pass_filenames: false
  always_run: true
