# From the top of the repository: mkdocs build --strict -f docs/site/mkdocs.yml
site_name: islab
docs_dir: ..
site_dir: ../../build/site
exclude_docs: |
  /site/*
  !/site/style.css
use_directory_urls: false  # so that the pages also open from a folder, without a server
hooks: [pages.py]  # adds the README, the API reference and the menu

theme:
  name: readthedocs
  highlightjs: false  # it would be fetched from the network
extra_css: [site/style.css]

validation:
  links: {anchors: warn, unrecognized_links: warn}
  nav: {omitted_files: warn}

markdown_extensions:
  - admonition
  - pymdownx.betterem: {smart_enable: all}  # a1*t + a2*t is a formula, not emphasis
  - pymdownx.highlight: {noclasses: true, pygments_style: xcode}
  - pymdownx.superfences
  - toc: {permalink: true}

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [../..]
          options:
            docstring_style: numpy
            docstring_section_style: list
            docstring_options: {warn_missing_types: false}
            separate_signature: true
            show_bases: false
            show_root_full_path: false
            show_root_heading: true
            show_source: false
