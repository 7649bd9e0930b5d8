#!/usr/bin/env lua
-- usage: scribe TEMPLATE [NAME=VALUE...]

local home = arg[0]:match("^(.-)[^/\\]*$") .. "../"
-- Users add filters of their own as plugins/scribe/filters/NAME.lua.
package.path = home .. "plugins/?.lua;" .. package.path
local scribe = require "scribe"

local function fail(message)
  io.stderr:write("scribe: ", message, "\n")
  os.exit(1)
end

local name = arg[1] or fail "usage: scribe TEMPLATE [NAME=VALUE...]"
local values = {}
for i = 2, #arg do
  local key, value = arg[i]:match("^(%w+)=(.*)")
  values[key or fail("expected NAME=VALUE, not " .. arg[i])] = value
end

local file = io.open(name) or io.open(home .. "templates/" .. name .. ".txt")
  or fail("there is no template named " .. name)
local ok, text = pcall(scribe.render, file:read "a", values)
if not ok then fail(text) end
io.write(text)
