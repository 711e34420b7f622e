# Read by `npm run package`, which first lays out release/stage.
appId: org.uzawa-studio.app
productName: Uzawa Studio
artifactName: uzawa-studio-${version}-${os}-${arch}.${ext}
publish: null

directories:
  app: release/stage/shell
  output: release/app

# The asar holds the shell alone. The host lies beside it, since workers and WebAssembly need real files.
files:
  - main.cjs
  - preload.cjs
  - '!node_modules'
# From the host's parent, since a node_modules directly under `from` would be left out.
extraResources:
  - from: release/stage/resources
    to: .
# The staged better-sqlite3 is built on Node-API, and so suits any Electron as it is.
npmRebuild: false

linux:
  target: AppImage
  executableName: uzawa-studio
  category: Science
  fileAssociations:
    - ext: uzawa.json
      name: Uzawa Studio project
      mimeType: application/x-uzawa-project

# macOS and Windows see only the last extension. We join "Open With" on the one, and leave .json alone on the other.
mac:
  target: dmg
  category: public.app-category.education
  fileAssociations:
    - ext: json
      name: Uzawa Studio project
      rank: Alternate

win:
  target: nsis
