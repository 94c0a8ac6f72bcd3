site_name: slab-sweep
site_description: Preliminary design of flat-plate concrete floors
copyright: For preliminary design only. An engineer must check the result. GPL-3.0-or-later.

# Each page is a file, so that the site opens from a disk as well as from a server.
use_directory_urls: false
hooks: [scripts/site_hook.py]
watch: [README.md, CONTRIBUTING.md, results, sweep]

theme:
  name: material
  font: false # the theme's own would come from another host
  palette: { primary: blue grey, accent: deep orange }
  features: [navigation.sections, navigation.footer, content.code.copy]

# The hook lays the site out as the repository is, so these paths start at its root.
nav:
  - Start:
      - Overview: README.md
      - Gallery: docs/gallery.md
      - Início rápido: docs/inicio-rapido.md
  - Use:
      - The page: docs/page.md
      - Practice: docs/practice.md
      - Schemes: docs/schemes.md
      - Plans: docs/plans.md
      - Plan files: docs/plan-files.md
      - Calculation sheet: docs/sheet.md
      - Schedule and drawing: docs/drawing.md
      - Studies: docs/studies.md
      - Tables: docs/tables.md
      - Python: docs/python.md
      - Simulate: docs/simulate.md
  - Trust:
      - Method: docs/method.md
      - Waffle slabs: docs/waffle.md
      - Post-tensioned slabs: docs/prestress.md
      - Codes: docs/codes.md
      - Validation: docs/validation.md
      - Tested slabs: sweep/experiments/data/README.md
  - Look up:
      - Inputs: docs/inputs.md
      - Warnings: docs/warnings.md
      - API reference: docs/reference.md
      - Glossary: docs/glossary.md
      - Upgrading: docs/upgrading.md
  - Develop:
      - Architecture: docs/architecture.md
      - One lookup, traced: docs/trace.md
      - Performance: docs/performance.md
      - Contributing: CONTRIBUTING.md

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

markdown_extensions:
  - admonition
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      toc_depth: 3
      # The anchors that a git host makes.
      slugify: !!python/object/apply:pymdownx.slugs.slugify { kwds: { case: lower } }

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            heading_level: 3
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            show_bases: false
            show_labels: false
            inherited_members: true
            members_order: source
            filters: ["!^_"]
            separate_signature: true
            show_signature_annotations: true
            docstring_section_style: list
            # A docstring may describe keywords that its signature gathers in **inputs.
            docstring_options: { warn_unknown_params: false, warn_missing_types: false }

extra_css: [docs/site.css]
