version: "2"

linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - errorlint
    - exhaustive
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
    gocognit:
      min-complexity: 30
  exclusions:
    presets: [std-error-handling]

formatters:
  enable: [gofmt, goimports]
