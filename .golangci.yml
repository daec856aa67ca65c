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
          deny:
            - { pkg: github.com/kstep/kstep/datasets, desc: engine imports nothing of ours }
            - { pkg: github.com/kstep/kstep/plot, desc: engine imports nothing of ours }
            - { pkg: github.com/kstep/kstep/internal, desc: engine imports nothing of ours }
        datasets:
          files: ["${base-path}/datasets/**"]
          deny:
            - { pkg: github.com/kstep/kstep/engine, desc: datasets imports nothing of ours }
            - { pkg: github.com/kstep/kstep/plot, desc: datasets imports nothing of ours }
            - { pkg: github.com/kstep/kstep/internal, desc: datasets imports nothing of ours }
        plot:
          files: ["${base-path}/plot/**"]
          deny:
            - { pkg: github.com/kstep/kstep/engine, desc: plot imports nothing of ours }
            - { pkg: github.com/kstep/kstep/datasets, desc: plot imports nothing of ours }
            - { pkg: github.com/kstep/kstep/internal, desc: plot imports nothing of ours }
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
