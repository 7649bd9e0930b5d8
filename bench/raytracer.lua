-- Short-lived vectors with arithmetic metamethods: reflecting spheres.

local Vector = {}
Vector.__index = Vector

local function vector(x, y, z)
  return setmetatable({ x = x, y = y, z = z }, Vector)
end

function Vector.__add(a, b) return vector(a.x + b.x, a.y + b.y, a.z + b.z) end
function Vector.__sub(a, b) return vector(a.x - b.x, a.y - b.y, a.z - b.z) end

function Vector.__mul(a, b)
  if type(b) == "number" then
    return vector(a.x * b, a.y * b, a.z * b)
  end
  return vector(a.x * b.x, a.y * b.y, a.z * b.z)
end

function Vector:dot(other)
  return self.x * other.x + self.y * other.y + self.z * other.z
end

function Vector:unit()
  return self * (1 / math.sqrt(self:dot(self)))
end

local spheres = {
  { centre = vector(0, -1001, 0), radius = 1000, colour = vector(0.8, 0.8, 0.8) },
  { centre = vector(0, 0, 5), radius = 1, colour = vector(0.9, 0.2, 0.2), shine = 0.5 },
  { centre = vector(-2, 0, 6), radius = 1, colour = vector(0.2, 0.9, 0.2), shine = 0.3 },
  { centre = vector(2, 0.5, 6), radius = 1.5, colour = vector(0.2, 0.2, 0.9), shine = 0.7 },
  { centre = vector(0.7, -0.7, 3), radius = 0.3, colour = vector(0.9, 0.9, 0.1) },
}
local sun = vector(-1, 2, -1.5):unit()
local sunlight = vector(1, 0.95, 0.8)
local sky = vector(0.4, 0.6, 0.9)

local function nearest_hit(origin, direction)
  local nearest, distance = nil, math.huge
  for _, sphere in ipairs(spheres) do
    local offset = sphere.centre - origin
    local along = offset:dot(direction)
    local depth = sphere.radius * sphere.radius - offset:dot(offset) + along * along
    if depth > 0 then
      local t = along - math.sqrt(depth)
      if t > 1e-6 and t < distance then
        nearest, distance = sphere, t
      end
    end
  end
  return nearest, distance
end

local function trace(origin, direction, bounces)
  local sphere, distance = nearest_hit(origin, direction)
  if not sphere then
    return sky
  end
  local point = origin + direction * distance
  local normal = (point - sphere.centre):unit()
  local light = sky * 0.2
  if not nearest_hit(point, sun) then
    light = light + sunlight * math.max(0, normal:dot(sun))
  end
  local colour = sphere.colour * light
  if sphere.shine and bounces > 0 then
    local reflected = direction - normal * (2 * direction:dot(normal))
    colour = colour + trace(point, reflected, bounces - 1) * sphere.shine
  end
  return colour
end

local size = 440
local eye, total = vector(0, 0, 0), vector(0, 0, 0)
for row = 1, size do
  for column = 1, size do
    total = total + trace(eye, vector(column / size - 0.5, 0.5 - row / size, 1):unit(), 4)
  end
end
print(string.format("%.3f %.3f %.3f", total.x, total.y, total.z))
