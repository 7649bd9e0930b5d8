local scribe = {}

-- Replaces each {{name}} or {{name|filter|...}} in a template.
function scribe.render(template, values)
  return (template:gsub("{{(%w+)(.-)}}", function(name, filters)
    local value = values[name] or error("no value was given for " .. name, 0)
    for filter in filters:gmatch("|(%w+)") do
      value = require("scribe.filters." .. filter)(value)
    end
    return value
  end))
end

return scribe
