version: "2"

linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - errorlint
    - exhaustive
    - forbidigo
    - gocognit
    - gocritic
    - intrange
    - misspell
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - wastedassign
  settings:
    depguard:
      rules:
        engine:
          files: ["${base-path}/engine/**"]
          list-mode: lax
          allow: [github.com/kstep/kstep/engine, github.com/kstep/kstep/internal/num, github.com/kstep/kstep/internal/text]
          deny:
            - { pkg: github.com/kstep/kstep, desc: "of our other packages, a library imports only the leaves num and text" }
        datasets:
          files: ["${base-path}/datasets/**"]
          list-mode: lax
          allow: [github.com/kstep/kstep/datasets, github.com/kstep/kstep/internal/num, github.com/kstep/kstep/internal/text]
          deny:
            - { pkg: github.com/kstep/kstep, desc: "of our other packages, a library imports only the leaves num and text" }
        plot:
          files: ["${base-path}/plot/**"]
          list-mode: lax
          allow: [github.com/kstep/kstep/plot, github.com/kstep/kstep/internal/num, github.com/kstep/kstep/internal/text]
          deny:
            - { pkg: github.com/kstep/kstep, desc: "of our other packages, a library imports only the leaves num and text" }
        terminal:
          files: ["!${base-path}/tui/**"]
          deny:
            - { pkg: github.com/charmbracelet/bubble, desc: Bubble Tea and Bubbles stay inside tui }
    exhaustive:
      default-signifies-exhaustive: true
    forbidigo:
      analyze-types: true
      forbid:
        - pattern: '^(engine|clustering)\.Traits\.(Radius|Tree|Probabilities|Medoids)$'
          msg: this flag means one method, so ask the method in force, through internal/methods or methodui
        - pattern: '^engine\.(Frame\.(EM|Density|Merging|Medoids|Embedded)|Result\.(EM|Density|Tree|Embedding))$'
          msg: only one method fills this field, so read it in that method's package
        - pattern: '^engine\.(KMeans|Hierarchical|GMM|DBSCAN|PAM|Spectral)$'
          msg: ask the method in force, through internal/methods or methodui, and not for its name
    gocognit:
      min-complexity: 30
  exclusions:
    presets: [std-error-handling]
    rules:
      # The homes of the methods, the settings that belong to one method, and what tests or times the methods by name.
      - linters: [forbidigo]
        path: ^(engine/|internal/methods/|tui/internal/methodui/|internal/settings/own\.go|internal/bench/)|_test\.go$

formatters:
  enable: [gofmt, goimports]
