-- RUN: %check-output %s
-- Programs read, add to and replace package.searchers.

print(#package.searchers, package.searchers[1]("x")) --> 4	no field package.preload['x']
table.insert(package.searchers, 2, function(name)
  if name:find("^made%.") then
    return function(...) return table.concat({ ... }, " ") end, "data"
  end
  return "not made"
end)
print(require("made.here")) --> made.here data	data

package.path, package.cpath = "?.x;lib/?/y", "?.so"
print(select(2, pcall(require, "a.b")))
--> module 'a.b' not found:
--> 	no field package.preload['a.b']
--> 	not made
--> 	no file 'a/b.x'
--> 	no file 'lib/a/b/y'
--> 	no file 'a/b.so'
--> 	no file 'a.so'

package.path = nil
print(pcall(require, "a")) --> false	'package.path' must be a string
package.searchers = nil
print(pcall(require, "a")) --> false	'package.searchers' must be a table
