package = "scribe"
version = "1.0-1"
source = {url = "."}
description = {summary = "Fills in templates, with filters as plug-ins"}
dependencies = {"lua >= 5.3"}
build = {
  type = "builtin",
  modules = {
    scribe = "src/scribe/init.lua",
    ["scribe.filters.title"] = "src/scribe/filters/title.lua",
    ["scribe.filters.upper"] = "src/scribe/filters/upper.lua",
  },
  install = {bin = {scribe = "bin/scribe.lua"}},
  copy_directories = {"templates"},
}
